using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Satisfiability;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation;

/// <summary>
/// Composes Apollo Federation subgraphs. Pure and thread-safe: the same services, in any order, give the same bytes.
/// </summary>
public static class Composer
{
    /// <summary>Composes the services into a supergraph and its public schema, or into those of a contract.</summary>
    /// <param name="contract">What to show of the graph. Null: all but what is <c>@inaccessible</c>.</param>
    public static CompositionResult Compose(IEnumerable<Subgraph> subgraphs, ContractDefinition? contract = null) =>
        Compose(subgraphs, contract, Parser.DefaultMaxDepth);

    internal static CompositionResult Compose(
        IEnumerable<Subgraph> subgraphs,
        ContractDefinition? contract,
        int maxDepth
    )
    {
        ArgumentNullException.ThrowIfNull(subgraphs);
        var composed = ComposeGraph(subgraphs, maxDepth, contract is null ? [] : [contract]);
        if (composed.Value is not { } graph)
            return new(composed.Errors);
        if (contract is null)
        {
            // The supergraph comes last. A text that large sets off a full collection, which is cheap once nothing else
            // is in use.
            var (sdl, warnings) = (SchemaPrinter.Print(graph.ApiSchema), graph.Warnings);
            return new(graph.PrintSupergraph(), sdl, warnings);
        }

        var cut = ContractEngine.Build(graph.Source, contract);
        return cut.Succeeded
            ? new(graph.PrintSupergraph(cut), SchemaPrinter.Print(cut.Schema), [.. graph.Warnings, .. cut.Warnings])
            : new(cut.Errors);
    }

    /// <summary>
    /// The pipeline. Each phase reports all that it finds, and the next starts only if that is nothing.
    /// </summary>
    /// <param name="contracts">
    /// Those that will be cut from the graph, whose directives a service need not declare.
    /// </param>
    internal static Result<ComposedGraph> ComposeGraph(
        IEnumerable<Subgraph> subgraphs,
        int maxDepth,
        IEnumerable<ContractDefinition> contracts
    )
    {
        var errors = new DiagnosticBag();
        var sources = new Sources(ServiceList.Order(subgraphs, errors), maxDepth, [.. contracts]);

        // 1 to 3. Read the services, group their declarations, and merge each group.
        if (Merge(sources, errors) is not { } merged)
            return errors.ToImmutable();

        // 4. Check that the result is a valid schema, with and without what is @inaccessible.
        var graph = ComposedGraph.From(merged.Supergraph, merged.Services, merged.Warnings);
        if (!graph.Succeeded)
            return sources.Locate(graph.Errors);

        // 5. Prove that a gateway can answer every operation.
        SatisfiabilityCheck.Run(merged.Supergraph, merged.IsFederation1, errors);
        return errors.HasErrors ? sources.Locate(errors.ToImmutable()) : graph;
    }

    /// <summary>
    /// The phases that need the subgraphs, which are most of a composition's memory and are let go when this returns.
    /// </summary>
    private static Merged? Merge(Sources sources, DiagnosticBag errors)
    {
        // 1. Read each service, and check it on its own.
        var schemas = sources.Read(errors);
        if (errors.HasErrors)
            return null;

        // 2. Group the declarations by name, and check that each group agrees.
        var groups = new GraphGroups(schemas, errors);
        MergeValidator.Validate(groups, errors);
        if (errors.HasErrors)
            return null;

        // 3. Merge each group into the supergraph.
        var supergraph = SupergraphBuilder.Build(groups, errors);
        var isFederation1 = schemas.TrueForAll(schema => schema.Dialect.IsFederation1);
        return errors.HasErrors
            ? null
            : new(supergraph, sources.ForContracts(schemas), CompositionWarnings.Find(groups), isFederation1);
    }

    private sealed record Merged(
        SchemaModel Supergraph,
        IEnumerable<ServiceSchema> Services,
        ImmutableArray<Diagnostic> Warnings,
        bool IsFederation1
    );
}
