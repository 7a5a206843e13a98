using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Graphs;

/// <summary>Creates, finds and deletes targets.</summary>
internal sealed class TargetWorkflow(
    GraphStore graphs,
    ServedStore served,
    TargetRemover remover,
    UpstreamDirectory upstreams,
    AddressRules addresses,
    SecretVault vault,
    TimeProvider clock
)
{
    private const int MaxHeaders = 20;

    /// <summary>The way into every workflow on a target.</summary>
    public async Task<TargetAccess> OpenAsync(Caller caller, string graph, string target)
    {
        (graph, target) = (Names.Graph(graph), Names.Target(target));
        caller.RequireWithin(graph, target);
        return new TargetAccess(caller, await graphs.GetGraphAsync(graph), await graphs.GetTargetAsync(graph, target));
    }

    public async Task<Target> GetAsync(Caller caller, string graph, string name)
    {
        var access = await OpenAsync(caller, graph, name);
        caller.Require(Permission.Read);
        return access.Target;
    }

    /// <summary>A registry token sees only its own target.</summary>
    public async Task<Page<Target>> ListAsync(Caller caller, string graph, PageRequest page) =>
        caller.Scope.Target is { } own
            ? new([await GetAsync(caller, graph, own)], null)
            : await graphs.ListTargetsAsync((await graphs.GetGraphAsync(Names.Graph(graph))).Name, page);

    /// <summary>
    /// Only the administrator can create a target, since a token exists only for one that is already there.
    /// </summary>
    public async Task<Saved<Target>> SaveAsync(Caller caller, string graph, string name, TargetRequest request)
    {
        (graph, name) = (Names.Graph(graph), Names.Target(name));
        caller.RequireWithin(graph, name);
        caller.Require(Permission.Manage);
        var upstream = request.Upstream is null ? null : ToUpstream(request.Upstream);
        await graphs.GetGraphAsync(graph);

        if (await graphs.FindTargetAsync(graph, name) is null)
        {
            caller.RequireAdmin();
            var target = new Target(Guid.NewGuid(), graph, name, clock.GetUtcNow()) { Upstream = upstream };
            if (await TryCreateAsync(target))
                return new(target, IsNew: true);
        }

        var updated = await graphs.UpdateTargetAsync(graph, name, current => current with { Upstream = upstream });
        upstreams.Expire(updated);
        return new(updated, IsNew: false);
    }

    /// <summary>Refuses a target whose chosen id, or whose name, belongs to another.</summary>
    /// <returns>The target, if it exists under both already.</returns>
    public async Task<Target?> RequireIdAvailableAsync(Target target)
    {
        var existing = await graphs.FindTargetAsync(target.Graph, target.Name);
        if (existing is not null && existing.Id != target.Id)
            throw Refusal.Conflict(
                "TARGET_EXISTS",
                $"`{target.Graph}/{target.Name}` exists with the id {existing.Id}, and an id never changes. "
                    + "Choose another name, or delete that target first."
            );
        if (await remover.SweptUntilAsync(target.Id) is { } end)
            throw Refusal.Conflict(
                "TARGET_ID_DELETED",
                $"A target with the id {target.Id} was deleted, and the timer sweeps its data until {end:u}. "
                    + "Try again a few minutes after that."
            );

        var state = await served.ReadAsync(target.Id);
        if (state is not null && (state.Graph, state.Target) != (target.Graph, target.Name))
            throw Refusal.Conflict(
                "TARGET_ID_TAKEN",
                $"The id {target.Id} belongs to `{state.Graph}/{state.Target}`. Use that name."
            );
        return existing;
    }

    /// <summary>Creates a target under an id that gateways already know, unless it exists.</summary>
    public async Task CreateWithIdAsync(Caller caller, Target target)
    {
        caller.RequireAdmin();
        if (await RequireIdAvailableAsync(target) is not null)
            return;

        // Creating the served state claims the id, and asking again shows who got it.
        await served.CreateAsync(target);
        if (await RequireIdAvailableAsync(target) is null && !await TryCreateAsync(target))
            throw Refusal.Conflict(
                "TARGET_EXISTS",
                $"`{target.Graph}/{target.Name}` has just been created with another id. Choose another name."
            );
    }

    public async Task DeleteAsync(Caller caller, string graph, string name)
    {
        caller.RequireAdmin();
        await remover.RemoveAsync((await OpenAsync(caller, graph, name)).Target);
    }

    /// <summary>
    /// The served state comes first: nothing else ever creates it, so a target must never exist without one.
    /// </summary>
    private async Task<bool> TryCreateAsync(Target target)
    {
        await served.CreateAsync(target);
        if (await graphs.TryAddAsync(target))
            return true;

        // The row that was in the way may be this very target's, from a write whose answer was lost.
        var existing = await graphs.FindTargetAsync(target.Graph, target.Name);
        if (existing?.Id == target.Id)
            return true;

        await served.DeleteAsync(target.Id);
        return false;
    }

    private Upstream ToUpstream(UpstreamRequest request)
    {
        var headers = request.Headers ?? ImmutableDictionary<string, string?>.Empty;
        if (headers.Count > MaxHeaders)
            throw Refusal.InvalidField($"`upstream.headers` has {headers.Count} entries. Keep at most {MaxHeaders}.");

        return new Upstream(
            addresses.Parse(request.Url, "upstream.url"),
            headers.ToImmutableSortedDictionary(
                header => HeaderRules.Name(header.Key),
                header => vault.Seal(HeaderRules.Value(header.Key, header.Value)),
                StringComparer.Ordinal
            )
        );
    }
}
