using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>The suffix leaves the plain name free for the type that is returned.</summary>
internal sealed class InputNamesEndInInputRule()
    : LintRule("input-names-end-in-input", LintLevel.Off, "input types end in `Input`")
{
    public override void Check(in Site site, LintContext context)
    {
        if (
            site.Element is TypeDefinition { Kind: TypeKind.InputObject, Name: var name }
            && !name.EndsWith("Input", StringComparison.Ordinal)
        )
            context.Report(site, $"The input type `{name}` does not end in `Input`.", $"Rename it to `{name}Input`.");
    }
}
