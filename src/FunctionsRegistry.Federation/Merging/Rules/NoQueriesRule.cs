using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>A subgraph may have no query of its own, but the graph needs one.</summary>
internal sealed class NoQueriesRule : IGraphRule
{
    public void Check(GraphGroups graph, DiagnosticBag errors)
    {
        if (graph.FindType(SubgraphRoots.Query) is { } query && query.Fields.All(field => field.IsLeftOut))
            errors.Report(
                CompositionCodes.NoQueries,
                query.Name,
                query.Declarations,
                "No service has a field on `Query`. Add one, or publish a service that has one first."
            );
    }
}
