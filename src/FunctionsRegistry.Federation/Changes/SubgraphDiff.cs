using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Changes;

/// <summary>Compares two states of a subgraph that does not compose alone, and so has no public schema.</summary>
internal static class SubgraphDiff
{
    /// <summary>
    /// What is <c>@inaccessible</c> counts as absent. Changes to it alone are listed too, and break no client.
    /// </summary>
    public static ImmutableArray<SchemaChange> Compare(SubgraphSchema before, SubgraphSchema after)
    {
        var forClients = SchemaDiff.Compare(
            Contribution(before, dropsHidden: true),
            Contribution(after, dropsHidden: true)
        );
        if (!forClients.IsEmpty)
            return forClients;

        var withHidden = SchemaDiff.Compare(
            Contribution(before, dropsHidden: false),
            Contribution(after, dropsHidden: false)
        );
        return [.. withHidden.Select(AtWorstDangerous)];
    }

    /// <summary>The subgraph without Federation's own definitions, which come and go with their use.</summary>
    private static SchemaModel Contribution(SubgraphSchema subgraph, bool dropsHidden)
    {
        var (model, dialect) = (subgraph.Model, subgraph.Dialect);
        var hiddenTypes = model.Types.Where(IsHidden).Select(type => type.Name).ToHashSet();
        var types = model
            .Types.Where(type => !dialect.OwnsType(type.Name) && !IsHidden(type))
            .Select(type =>
                type with
                {
                    Interfaces = type.Interfaces.RemoveAll(hiddenTypes.Contains),
                    UnionMembers = type.UnionMembers.RemoveAll(hiddenTypes.Contains),
                    Fields = [.. Shown(type.Fields).Select(field => field with { Arguments = Shown(field.Arguments) })],
                    InputFields = Shown(type.InputFields),
                    EnumValues = Shown(type.EnumValues),
                }
            );
        var directives = model
            .Directives.Where(directive => !dialect.OwnsDirective(directive.Name))
            .Select(directive => directive with { Arguments = Shown(directive.Arguments) });
        return new SchemaModel(model.Definition, [.. directives], [.. types]);

        bool IsHidden(Element element) => dropsHidden && dialect.Applies(element, FederationSpec.Inaccessible);

        ImmutableArray<T> Shown<T>(ImmutableArray<T> elements)
            where T : Element => elements.RemoveAll(IsHidden);
    }

    private static SchemaChange AtWorstDangerous(SchemaChange change) =>
        change.Severity == ChangeSeverity.Breaking ? change with { Severity = ChangeSeverity.Dangerous } : change;
}
