using FunctionsRegistry.Contracts.Definitions;

namespace FunctionsRegistry.Contracts.Source;

/// <summary>Declares the filters' directives for a schema that uses them without doing so.</summary>
internal static class MarkDeclarations
{
    private const DirectiveLocations Anywhere =
        (DirectiveLocations.InputFieldDefinition | (DirectiveLocations.InputFieldDefinition - 1))
        & ~DirectiveLocations.Executable;

    /// <summary>The document, with a definition for each mark that it applies and does not define.</summary>
    /// <param name="names">Without <c>@</c>; see <see cref="NamesFor"/>.</param>
    public static SchemaDocument AddMissing(SchemaDocument document, IEnumerable<string> names)
    {
        var missing = names
            .Except(document.Directives.Select(directive => directive.Name))
            .Where(name => !BuiltIns.IsDirective(name))
            .ToHashSet();
        var added = document
            .AppliedDirectives()
            .Select(use => use.Applied)
            .Where(applied => missing.Contains(applied.Name))
            .GroupBy(applied => applied.Name, Declare)
            .OrderBy(directive => directive.Name, StringComparer.Ordinal)
            .ToList();
        return added.Count == 0 ? document : document with { Directives = [.. document.Directives, .. added] };
    }

    /// <summary>The directives that a target's schemas may leave undeclared.</summary>
    public static IEnumerable<string> NamesFor(IEnumerable<ContractDefinition>? contracts) =>
        FilterDirectives.All.Union((contracts ?? []).SelectMany(contract => contract.MarkingDirectives()));

    /// <summary>
    /// Arguments that the engine reads are fixed, so that a misspelt one is an error. Any others are taken from their
    /// use.
    /// </summary>
    private static DirectiveDefinition Declare(string name, IEnumerable<Directive> uses) =>
        new(name)
        {
            IsRepeatable = true,
            Locations = name == FilterDirectives.Tag ? Anywhere : Anywhere & ~DirectiveLocations.Schema,
            Arguments = name switch
            {
                FilterDirectives.Tag => [new("name", TypeReference.Named("String", nonNull: true))],
                FilterDirectives.Inaccessible => [],
                FilterDirectives.Expose =>
                [
                    new("listed", TypeReference.Named("Boolean")),
                    new("introspectable", TypeReference.Named("Boolean")),
                ],
                _ =>
                [
                    .. uses.SelectMany(use => use.Arguments)
                        .Select(argument =>
                            TypeOf(argument.Value) is { } type ? new InputValueDefinition(argument.Name, type) : null
                        )
                        .OfType<InputValueDefinition>()
                        .DistinctBy(argument => argument.Name),
                ],
            },
        };

    /// <summary>Null for an enum value or an object, whose type only a declaration can name.</summary>
    private static TypeReference? TypeOf(Value value) =>
        value switch
        {
            StringValue => TypeReference.Named("String"),
            BooleanValue => TypeReference.Named("Boolean"),
            IntValue or FloatValue => TypeReference.Named("Float"),
            ListValue { Items: [var first, ..] } when TypeOf(first) is { } item => TypeReference.ListOf(item),
            _ => null,
        };
}
