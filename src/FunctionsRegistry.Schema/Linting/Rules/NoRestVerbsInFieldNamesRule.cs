using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>A field is named for what it returns, and only a mutation for what it does.</summary>
internal sealed class NoRestVerbsInFieldNamesRule()
    : LintRule(
        "no-rest-verbs-in-field-names",
        LintLevel.Warn,
        "no field but a mutation starts with a verb such as `get`"
    )
{
    private static readonly ImmutableArray<string> Verbs = ["get", "list", "post", "put", "patch"];

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not FieldDefinition field)
            return;

        foreach (var verb in Verbs)
            if (NameCase.After(verb, field.Name) is { } rest && IsUsedAsVerb(verb, site.Parent, context.Schema))
                context.Report(
                    site,
                    $"`{site.Coordinate}` starts with the verb `{verb}`.",
                    NameCase.Camel.AdviseRenaming(rest)
                );
    }

    /// <summary>
    /// All but <c>get</c> are also nouns: in <c>Product.listPrice</c>, and in <c>Query.postById</c> if there is a type
    /// <c>Post</c>.
    /// </summary>
    private static bool IsUsedAsVerb(string word, Element? type, LintedSchema schema) =>
        word == "get"
            ? !schema.IsRoot(type, OperationType.Mutation)
            : schema.IsRoot(type, OperationType.Query)
                && schema.Model.FindType(char.ToUpperInvariant(word[0]) + word[1..]) is null;
}
