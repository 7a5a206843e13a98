using FunctionsRegistry.Contracts;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Satisfiability;
using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation;

/// <summary>Composes Apollo Federation subgraphs. Pure and thread-safe: the same services, in any order, give the same bytes.</summary>
public static class Composer
{
    /// <summary>Composes the services into a supergraph and its public schema, or into those of a contract.</summary>
    /// <param name="contract">What to show of the graph. Null: all but what is <c>@inaccessible</c>.</param>
    public static CompositionResult Compose(IEnumerable<Subgraph> subgraphs, ContractDefinition? contract = null) =>
        Compose(subgraphs, contract, Parser.DefaultMaxDepth);

    internal static CompositionResult Compose(IEnumerable<Subgraph> subgraphs, ContractDefinition? contract, int maxDepth)
    {
        ArgumentNullException.ThrowIfNull(subgraphs);
        var composed = ComposeGraph(subgraphs, maxDepth, contract is null ? [] : [contract]);
        if (composed.Value is not { } graph)
            return new(composed.Errors);
        if (contract is null)
        {
            // The supergraph comes last. A text that large sets off a full collection, which is cheap once nothing else is in use.
            var (sdl, warnings) = (SchemaPrinter.Print(graph.ApiSchema), graph.Warnings);
            return new(graph.PrintSupergraph(), sdl, warnings);
        }

        var cut = ContractEngine.Build(graph.Source, contract);
        return cut.Succeeded ? new(graph.PrintSupergraph(cut), SchemaPrinter.Print(cut.Schema), [.. graph.Warnings, .. cut.Warnings]) : new(cut.Errors);
    }

    /// <summary>The pipeline. Each phase reports all that it finds, and the next starts only if that is nothing.</summary>
    /// <param name="contracts">Those that will be cut from the graph, whose directives a service need not declare.</param>
    internal static Result<ComposedGraph> ComposeGraph(IEnumerable<Subgraph> subgraphs, int maxDepth, IEnumerable<ContractDefinition> contracts)
    {
        var errors = new DiagnosticBag();

        // 1. Read each service, and check it on its own.
        var schemas = Read(subgraphs, maxDepth, contracts, errors);
        if (errors.HasErrors)
            return errors.ToImmutable();

        // 2. Group the declarations by name, and check that each group agrees.
        var groups = new GraphGroups(schemas, errors);
        MergeValidator.Validate(groups, errors);
        if (errors.HasErrors)
            return errors.ToImmutable();

        // 3. Merge each group into the supergraph.
        var supergraph = SupergraphBuilder.Build(groups, errors);
        if (errors.HasErrors)
            return errors.ToImmutable();

        // 4. Check that the result is a valid schema, with and without what is @inaccessible.
        var graph = ComposedGraph.From(supergraph, [.. schemas.Select(schema => schema.ForContracts())], CompositionWarnings.Find(groups));
        if (!graph.Succeeded)
            return Locate(graph.Errors, schemas);

        // 5. Prove that a gateway can answer every operation.
        SatisfiabilityCheck.Run(supergraph, Federation1Habits.Of(schemas), errors);
        return errors.HasErrors ? Locate(errors.ToImmutable(), schemas) : graph;
    }

    private static List<SubgraphSchema> Read(IEnumerable<Subgraph> subgraphs, int maxDepth, IEnumerable<ContractDefinition> contracts, DiagnosticBag errors)
    {
        var services = ServiceList.Order(subgraphs, errors);
        var reader = new SubgraphReader(contracts);
        List<SubgraphSchema> schemas = [.. services.Select(service => reader.Read(service, maxDepth, errors)).OfType<SubgraphSchema>()];
        Federation1Keys.BorrowFromOwners(schemas);
        schemas.ForEach(schema => SubgraphValidator.Validate(schema, errors));
        return schemas;
    }

    /// <summary>Groups anew, which is quick, so that the groups need not stay in memory through the last phases.</summary>
    private static ImmutableArray<Diagnostic> Locate(ImmutableArray<Diagnostic> errors, List<SubgraphSchema> schemas) =>
        [.. errors.Select(new GraphGroups(schemas, new DiagnosticBag()).Locate)];
}
