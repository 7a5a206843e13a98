using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>Code generators change the case of values, and would make two members of one name.</summary>
internal sealed class EnumValuesDifferBeyondCaseRule()
    : LintRule("enum-values-differ-beyond-case", LintLevel.Warn, "an enum's values differ in more than case")
{
    public override bool JudgesBorrowed => true;

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not TypeDefinition { Kind: TypeKind.Enum } type)
            return;

        var spellings = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var value in type.EnumValues)
            if (!spellings.Add(value.Name) && spellings.TryGetValue(value.Name, out var first) && first != value.Name)
                context.Report(
                    site.Child(value),
                    $"`{site.Child(value).Coordinate}` differs from another value only in case.",
                    $"Remove or rename either it or `{first}`."
                );
    }
}
