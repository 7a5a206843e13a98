using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Offline;

/// <summary>Builds a graph on this machine, by the steps that the registry takes.</summary>
internal static class LocalGraph
{
    public static async Task<Composition> BuildAsync(
        Invocation run,
        List<LocalService> services,
        params ContractDefinition[] contracts
    )
    {
        var activity = services is [{ Name: null }] ? "Building the schema" : "Composing";
        return (
            await run.Terminal.WhileAsync(activity, () =>
                Task.Run(() => Build(services, contracts)).WaitAsync(run.Cancellation)
            )
        ).OrThrow(services);
    }

    public static Result<Composition> Build(List<LocalService> services, params ContractDefinition[] contracts) =>
        services is [{ Name: null } single]
            ? Composition.OfSingle(single.ToSubgraph(), contracts, Parser.DefaultMaxDepth)
            : Composition.OfServices(
                services.Select(service => service.ToSubgraph()),
                contracts,
                Parser.DefaultMaxDepth
            );
}
