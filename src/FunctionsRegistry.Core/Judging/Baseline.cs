using FunctionsRegistry.Core.Artifacts;
using FunctionsRegistry.Core.Storage;
using FunctionsRegistry.Core.Versions;

namespace FunctionsRegistry.Core.Judging;

/// <summary>The schemas that changes are measured against, by hash, so that one that has not changed is never parsed.</summary>
/// <param name="Contracts">By the contract's name.</param>
internal sealed record Baseline(string? Graph, ImmutableDictionary<string, string> Contracts, Func<string, ValueTask<Content>> ReadAsync)
{
    public static readonly Baseline None = new(null, ImmutableDictionary<string, string>.Empty, ReaderOf([]));

    /// <summary>The services that are served.</summary>
    public Func<Task<Draft>> LoadServedAsync { get; private init; } = () => Task.FromResult(Draft.Empty);

    /// <summary>Whether those services hide anything from the full graph.</summary>
    public bool HasInaccessible { get; private init; }

    /// <summary>What clients have been given as of this version.</summary>
    public static Baseline Of(SchemaVersion? version, VersionStore versions, ContentStore contents) => version is null ? None : new(
        version.Served?.Hashes[ArtifactNames.Sdl],
        version.Contracts.Where(record => record.Good is not null).ToImmutableDictionary(record => record.Contract.Name, record => record.Good!.Sdl),
        hash => contents.ReadAsync(version.TargetId, hash))
    {
        LoadServedAsync = async () => await Draft.LoadAsync(await versions.ServedAsOfAsync(version), contents),
        HasInaccessible = version.Served?.Hashes.ContainsKey(ArtifactNames.View) ?? false,
    };

    /// <summary>Measures changes against what clients would be given for a draft that was never published.</summary>
    public Baseline WithSchemasOf(BuiltGraph graph, ImmutableDictionary<string, JudgedContract> contracts) => this with
    {
        Graph = graph.Sdl.Hash,
        Contracts = contracts.ToImmutableDictionary(contract => contract.Key, contract => contract.Value.Sdl.Hash),
        ReadAsync = ReaderOf([graph.Sdl, .. contracts.Values.Select(contract => contract.Sdl)]),
    };

    private static Func<string, ValueTask<Content>> ReaderOf(ImmutableArray<Content> texts) => hash => new(texts.First(text => text.Hash == hash));
}
