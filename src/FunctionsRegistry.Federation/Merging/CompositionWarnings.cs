using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Finds what composes, but is probably not what its author meant.</summary>
internal static class CompositionWarnings
{
    public static ImmutableArray<Diagnostic> Find(GraphGroups graph)
    {
        var warnings = new DiagnosticBag();
        var names = graph.Subgraphs.Select(subgraph => subgraph.Name).ToHashSet();
        foreach (var subgraph in graph.Subgraphs)
        {
            if (subgraph.Dialect.SpecNameOf(FederationSpec.Inaccessible) is null && subgraph.Model.FindDirective(FederationSpec.Inaccessible) is { } own)
                warnings.Report(CompositionCodes.DirectiveNotImported, Coordinates.Directive(own.Name), subgraph, own.Position,
                    "This `@inaccessible` is the service's own directive, and hides nothing. Import Federation's in the @link.");

            if (subgraph.Uses(FederationSpec.Override))
                foreach (var type in subgraph.Types)
                    foreach (var field in type.Fields)
                        CheckOverride(field, names, warnings);
        }

        return warnings.ToImmutable();
    }

    private static void CheckOverride(SubgraphField field, HashSet<string> services, DiagnosticBag warnings)
    {
        if (field.OverrideSource is { } source && !services.Contains(source))
            warnings.Report(CompositionCodes.OverrideSourceUnknown, field,
                $"`{field.Coordinate}` overrides `{source}`, which is not a service of the graph. Correct the name, or remove @override if the move is finished.");
    }
}
