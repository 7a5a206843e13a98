using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// The schemas that changes are measured against, by hash, so that one that has not changed is never parsed.
/// </summary>
/// <param name="Contracts">By the contract's name.</param>
internal sealed record Baseline(
    string? Graph,
    ImmutableDictionary<string, string> Contracts,
    Func<string, ValueTask<Content>> ReadAsync
)
{
    public static readonly Baseline None = new(null, ImmutableDictionary<string, string>.Empty, ReaderOf([]));

    /// <summary>Null for a single graph.</summary>
    public string? Supergraph { get; private init; }

    /// <summary>The services that are served.</summary>
    public Func<Task<Draft>> LoadServedAsync { get; private init; } = () => Task.FromResult(Draft.Empty);

    /// <summary>The services that the schemas were made from, without their texts.</summary>
    public Func<Task<ImmutableArray<ServiceRecord>>> ListServicesAsync { get; private init; } =
        () => Task.FromResult(ImmutableArray<ServiceRecord>.Empty);

    /// <summary>What a contract lets operations use. Null when its SDL says it all.</summary>
    public Func<string, Task<ContractReach?>> FindReachAsync { get; private init; } =
        _ => Task.FromResult<ContractReach?>(null);

    /// <summary>The whole graph that a contract was cut from. Null when that is the graph that is served.</summary>
    public Func<string, Task<SchemaModel?>> FindOlderSourceAsync { get; private init; } =
        _ => Task.FromResult<SchemaModel?>(null);

    /// <summary>The contracts that have been served, by name.</summary>
    public ImmutableDictionary<string, ContractRecord> GoodContracts { get; private init; } = [];

    /// <summary>See <see cref="SchemaVersion.Withdrawn"/>.</summary>
    public ImmutableArray<string> Withdrawn { get; private init; } = [];

    /// <summary>See <see cref="SchemaVersion.Departed"/>.</summary>
    public ImmutableArray<DepartedElement> Departed { get; private init; } = [];

    /// <summary>Whether those services hide anything from the full graph.</summary>
    public bool HasInaccessible { get; private init; }

    /// <summary>What clients have been given as of this version.</summary>
    public static Baseline Of(SchemaVersion? version, VersionStore versions, ContentStore contents, BuildStore builds)
    {
        if (version is null)
            return None;
        var good = version
            .Contracts.Where(record => record.Good is not null)
            .ToImmutableDictionary(record => record.Contract.Name);
        var past = new ServedPast(version, versions, contents, builds);
        return new Baseline(
            version.Served?.Hashes[ArtifactNames.Sdl],
            good.ToImmutableDictionary(record => record.Key, record => record.Value.Good!.Sdl),
            hash => contents.ReadAsync(version.TargetId, hash)
        )
        {
            Supergraph = version.Served?.Hashes.GetValueOrDefault(ArtifactNames.Supergraph),
            LoadServedAsync = async () => await Draft.LoadAsync(await versions.ServedAsOfAsync(version), contents),
            ListServicesAsync = async () => (await versions.ServedAsOfAsync(version))?.Services ?? [],
            FindReachAsync = async name =>
                good.GetValueOrDefault(name) is { } record ? await past.FindReachAsync(record) : null,
            FindOlderSourceAsync = async name =>
                good.GetValueOrDefault(name) is { } record ? await past.FindOlderSourceAsync(record) : null,
            HasInaccessible = version.Served?.Hashes.ContainsKey(ArtifactNames.View) ?? false,
            GoodContracts = good,
            Withdrawn = version.Withdrawn ?? [],
            Departed = version.Departed ?? [],
        };
    }

    /// <summary>Measures changes against what clients would be given for a draft that was never published.</summary>
    public Baseline WithSchemasOf(
        Draft draft,
        BuiltGraph graph,
        ImmutableDictionary<string, JudgedContract> contracts
    ) =>
        this with
        {
            Graph = graph.Sdl.Hash,
            Supergraph = graph.Supergraph?.Hash,
            Contracts = contracts.ToImmutableDictionary(contract => contract.Key, contract => contract.Value.Sdl.Hash),
            ReadAsync = ReaderOf([graph.Sdl, graph.Supergraph, .. contracts.Values.Select(contract => contract.Sdl)]),
            ListServicesAsync = () =>
                Task.FromResult(draft.Services.Values.Select(service => service.Record).ToImmutableArray()),
            FindReachAsync = name => Task.FromResult(contracts.GetValueOrDefault(name)?.Reach),
        };

    private static Func<string, ValueTask<Content>> ReaderOf(ImmutableArray<Content?> texts) =>
        hash => new(texts.First(text => text?.Hash == hash)!);
}
