using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Core.Features.Browsing;

/// <summary>What a target serves, element by element.</summary>
/// <param name="Version">The one that the full graph is served from.</param>
/// <param name="Contracts">What each contract that has ever built exposes now, by name.</param>
internal sealed record ServedGraph(
    SchemaVersion Version,
    GraphOutline Outline,
    ImmutableSortedDictionary<string, Exposure> Contracts
);

/// <summary>Looks inside a target's schemas, for people. It stores nothing, and works each answer out once.</summary>
internal sealed class BrowseWorkflow(
    VersionStore versions,
    ContentStore contents,
    StoredCompositions compositions,
    DerivedCache cache,
    WorkBudget budget
)
{
    /// <returns>Null while nothing is served.</returns>
    public async Task<ServedGraph?> FindServedAsync(TargetAccess access, SchemaVersion? head) =>
        await FindOutlineAsync(access, head) is var (version, key, outline)
            ? new ServedGraph(version, outline, await ExposuresAsync(head!, key, outline))
            : null;

    /// <summary>
    /// How many elements of what is served have each tag. Unlike <see cref="FindServedAsync"/>, this reads no contract.
    /// </summary>
    public async Task<ImmutableSortedDictionary<string, int>> CountTagsAsync(
        TargetAccess access,
        SchemaVersion? head
    ) => (await FindOutlineAsync(access, head))?.Outline.Tags ?? ImmutableSortedDictionary<string, int>.Empty;

    /// <param name="hash">From one of the target's versions.</param>
    public async Task<Content> ReadAsync(TargetAccess access, string hash)
    {
        access.Caller.Require(Permission.Read);
        return await contents.ReadAsync(access.TargetId, hash);
    }

    private async Task<(SchemaVersion Version, string Key, GraphOutline Outline)?> FindOutlineAsync(
        TargetAccess access,
        SchemaVersion? head
    )
    {
        access.Caller.Require(Permission.Read);
        if (head is null || await versions.ServedAsOfAsync(head) is not { } version)
            return null;

        var key = StoredCompositions.KeyOf(version);
        return (await cache.GetAsync(key, () => OutlineAsync(version))).Value is { } outline
            ? (version, key, outline)
            : null;
    }

    private async Task<ImmutableSortedDictionary<string, Exposure>> ExposuresAsync(
        SchemaVersion head,
        string key,
        GraphOutline outline
    )
    {
        var exposures = ImmutableSortedDictionary.CreateBuilder<string, Exposure>(StringComparer.Ordinal);
        foreach (var (contract, _, good) in head.Contracts.Where(record => record.Good is not null))
        {
            exposures[contract.Name] = await cache.GetAsync($"{key} {good!.Sdl}", async () =>
            {
                var sdl = await contents.ReadTextAsync(head.TargetId, good.Sdl);
                using var reserved = await budget.ReserveAsync([sdl]);
                return (new Exposure(outline.Table, StoredSchema.Read(sdl)), outline.Table.Count / 8L);
            });
        }

        return exposures.ToImmutable();
    }

    private async Task<(Result<GraphOutline>, long)> OutlineAsync(SchemaVersion version)
    {
        var draft = await Draft.LoadAsync(version, contents);
        using var reserved = await budget.ReserveAsync(draft.Texts);
        var services = draft
            .Services.Values.Where(service => service.Name.Length > 0)
            .Select(service => (service.Name, StoredSchema.Read(service.Document)));
        var composed = await compositions.OfAsync(version, draft);
        var outline = composed.Then<GraphOutline>(composition => new GraphOutline(composition.Source, services));
        return (outline, StoredCompositions.BytesOf(draft, composed));
    }
}
