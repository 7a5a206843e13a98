using FunctionsRegistry.Core.Access;
using FunctionsRegistry.Core.Caching;
using FunctionsRegistry.Core.Composing;
using FunctionsRegistry.Core.Graphs;
using FunctionsRegistry.Core.Storage;
using FunctionsRegistry.Core.Versions;
using FunctionsRegistry.Schema;

namespace FunctionsRegistry.Core.Browsing;

/// <summary>What a target serves, element by element.</summary>
/// <param name="Version">The one that the full graph is served from.</param>
/// <param name="Contracts">What each contract that has ever built exposes now, by name.</param>
internal sealed record ServedGraph(SchemaVersion Version, GraphOutline Outline, ImmutableSortedDictionary<string, Exposure> Contracts);

/// <summary>Looks inside a target's schemas, for people. It stores nothing, and works each answer out once.</summary>
internal sealed class BrowseWorkflow(VersionStore versions, ContentStore contents, StoredCompositions compositions, DerivedCache cache, WorkBudget budget)
{
    /// <returns>Null while nothing is served.</returns>
    public async Task<ServedGraph?> FindServedAsync(TargetAccess access, SchemaVersion? head)
    {
        access.Caller.Require(Permission.Read);
        if (head is null || await versions.ServedAsOfAsync(head) is not { } version)
            return null;

        var key = StoredCompositions.KeyOf(version);
        if ((await cache.GetAsync(key, () => OutlineAsync(version))).Value is not { } outline)
            return null;

        var contracts = ImmutableSortedDictionary.CreateBuilder<string, Exposure>(StringComparer.Ordinal);
        foreach (var (contract, _, good) in head.Contracts.Where(record => record.Good is not null))
        {
            contracts[contract.Name] = await cache.GetAsync($"{key} {good!.Sdl}", async () =>
                (new Exposure(outline.Table, StoredSchema.Read(await contents.ReadTextAsync(access.TargetId, good.Sdl))), outline.Table.Count / 8L));
        }

        return new ServedGraph(version, outline, contracts.ToImmutable());
    }

    /// <param name="hash">From one of the target's versions.</param>
    public async Task<Content> ReadAsync(TargetAccess access, string hash)
    {
        access.Caller.Require(Permission.Read);
        return await contents.ReadAsync(access.TargetId, hash);
    }

    private async Task<(Result<GraphOutline>, long)> OutlineAsync(SchemaVersion version)
    {
        var draft = await Draft.LoadAsync(version, contents);
        using var reserved = await budget.ReserveAsync(draft.Texts, usesDerived: true);
        var services = draft.Services.Values.Where(service => service.Name.Length > 0).Select(service => (service.Name, StoredSchema.Read(service.Sdl)));
        return ((await compositions.OfAsync(version, draft)).Then<GraphOutline>(composition => new GraphOutline(composition.Source, services)), StoredCompositions.BytesOf(draft));
    }
}
