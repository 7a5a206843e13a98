using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record TargetReference(string? ById = null, TargetSelector? BySelector = null);

/// <summary>Hive's project is our graph, and its organization is ignored.</summary>
internal sealed record TargetSelector(string ProjectSlug, string TargetSlug);

/// <summary>Finds the target that a call means.</summary>
internal sealed class HiveTargets(TargetWorkflow targets, ServedStore served)
{
    /// <param name="reference">Null for the token's own target.</param>
    public async Task<TargetAccess> OpenAsync(HiveCall call, TargetReference? reference)
    {
        var (graph, target) = (reference, call.Caller.Token) switch
        {
            (null, null) => throw Refusal.BadRequest(
                "ERR_MISSING_TARGET",
                "The admin token belongs to no target. Name one with `--target org/graph/target`."
            ),
            (null, { } token) => new TargetSelector(token.Graph, token.Target),
            (_, { } token) when Guid.TryParse(reference.ById, out var id) && id != token.TargetId =>
                throw Refusal.Forbidden(
                    $"This token is for the target {token.TargetId}. Use a token of the target that you are addressing."
                ),
            _ => await NamesOfAsync(reference),
        };
        return await targets.OpenAsync(call.Caller, graph, target);
    }

    /// <summary>The name of another target of the same graph. Of any other graph's it tells nothing.</summary>
    public async Task<string> SiblingAsync(TargetAccess access, TargetReference reference)
    {
        var (graph, target) = await NamesOfAsync(reference);
        return Names.Graph(graph) == access.Graph.Name ? target : throw NotFound();
    }

    private static Refusal NotFound() =>
        Refusal.NotFound(
            ErrorCodes.TargetNotFound,
            "There is no such target here. Check its id or slug; a promotion stays within one graph."
        );

    private async Task<TargetSelector> NamesOfAsync(TargetReference reference) =>
        reference switch
        {
            { ById: null, BySelector: { } selector } => selector,
            { ById: { } text, BySelector: null } => Guid.TryParse(text, out var id)
            && await served.ReadAsync(id) is { } state
                ? new TargetSelector(state.Graph, state.Target)
                : throw NotFound(),
            _ => throw Refusal.InvalidField("Name a target either `byId` or `bySelector`."),
        };
}
