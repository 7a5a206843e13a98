using System.Text.RegularExpressions;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// An argument that the gateway fills from an ancestor in the query: <c>@fromContext(field: "$shop { currency }")</c>.
/// </summary>
/// <param name="Context">The name after <c>$</c>; null when there is none.</param>
/// <param name="Selection">The text after the name.</param>
internal sealed partial record ContextArgument(
    SubgraphField Field,
    InputValueDefinition Definition,
    string? Context,
    string Selection
) : IDeclaration
{
    public SubgraphSchema Subgraph => Field.Subgraph;

    Element IDeclaration.Element => Definition;

    public string Coordinate => $"{Field.Coordinate}({Definition.Name}:)";

    public Result<SelectionSet> Parsed { get; } = FieldSetParser.Parse(Selection);

    public IEnumerable<SubgraphType> Sources => Subgraph.Contexts[Context ?? ""];

    public static ImmutableArray<ContextArgument> Of(SubgraphField field)
    {
        var found = new ItemBuffer<ContextArgument>();
        foreach (var argument in field.Definition.Arguments)
        {
            if (field.Subgraph.Dialect.Find(argument, FederationSpec.FromContext) is not { } directive)
                continue;

            var text = directive.StringArgument("field") ?? "";
            var reference = Reference().Match(text);
            found.Add(
                new(field, argument, reference.Success ? reference.Groups[1].Value : null, text[reference.Length..])
            );
        }

        return found.ToImmutable();
    }

    [GeneratedRegex(@"^[\s,]*\$[\s,]*([A-Za-z_][A-Za-z0-9_]*)")]
    private static partial Regex Reference();
}
