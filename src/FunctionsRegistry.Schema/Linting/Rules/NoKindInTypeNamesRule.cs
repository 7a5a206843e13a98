using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// <c>UserType</c> and <c>EnumColor</c> repeat what the schema says already. The rule is not recommended, since the
/// word may belong to the subject, as in <c>IssueType</c>.
/// </summary>
internal sealed class NoKindInTypeNamesRule()
    : LintRule("no-kind-in-type-names", LintLevel.Off, "no type is named for its kind, as `UserType` is")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not TypeDefinition { Name: var name } type)
            return;

        foreach (var word in WordsFor(type.Kind))
        {
            var endsInWord = name.Length > word.Length && name.EndsWith(word, StringComparison.Ordinal);
            if (NameCase.After(word, name) is { } rest)
                context.Report(
                    site,
                    $"`{name}` starts with `{word}`, which only says its kind.",
                    NameCase.Pascal.AdviseRenaming(rest)
                );
            if (endsInWord && type.Kind != TypeKind.InputObject)
                context.Report(
                    site,
                    $"`{name}` ends in `{word}`, which only says its kind.",
                    $"Rename it to `{name[..^word.Length]}`."
                );
        }
    }

    private static string[] WordsFor(TypeKind kind) =>
        kind switch
        {
            TypeKind.Object => ["Type", "Object"],
            TypeKind.Interface => ["Interface"],
            TypeKind.Union => ["Union"],
            TypeKind.Enum => ["Enum"],
            TypeKind.InputObject => ["Input"],
            _ => [],
        };
}
