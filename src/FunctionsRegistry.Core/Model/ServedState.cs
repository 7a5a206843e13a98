using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model;

/// <summary>
/// All that a reader needs to know of a target, in one blob that is replaced whole. Its changes only ever move
/// forwards, and return the same instance when there is nothing new, so events may come late, twice or out of order.
/// </summary>
internal sealed record ServedState(string Graph, string Target) : StoredDocument
{
    /// <summary>The newest version that this state has heard of.</summary>
    public int Number { get; init; }

    public ArtifactSet? Artifacts { get; init; }

    /// <summary>The contracts of version <see cref="Number"/>, by name.</summary>
    public ImmutableDictionary<string, ServedContract> Contracts { get; init; } =
        ImmutableDictionary<string, ServedContract>.Empty;

    /// <summary>Every version up to this one has been through the trigger.</summary>
    public int FinishedThrough { get; init; }

    /// <summary>Later versions that have too, while an earlier one has not.</summary>
    public ImmutableSortedSet<int> FinishedAhead { get; init; } = [];

    public bool HasFinished(int number) => number <= FinishedThrough || FinishedAhead.Contains(number);

    /// <summary>
    /// Serves a version's full graph and its list of contracts. Each contract keeps its artifacts until newer ones are
    /// built.
    /// </summary>
    public ServedState Advance(SchemaVersion version) =>
        version.Summary.Number <= Number
            ? this
            : this with
            {
                Number = version.Summary.Number,
                Artifacts = version.Served,
                Contracts = version.Contracts.ToImmutableDictionary(
                    record => record.Contract.Name,
                    record => new ServedContract(
                        record.Contract.Id,
                        record.Good?.NarrowedAt ?? 0,
                        record.Contract.Definition.Anonymous,
                        Contracts.GetValueOrDefault(record.Contract.Name) is { } known && known.Id == record.Contract.Id
                            ? known.Artifacts
                            : null
                    )
                ),
            };

    /// <summary>Serves the artifacts of a build, for each contract that still exists and has none newer.</summary>
    public ServedState Attach(Build build)
    {
        var contracts = Contracts;
        foreach (var (name, contract) in Contracts)
            if (
                build.Contracts.TryGetValue(contract.Id, out var artifacts)
                && artifacts.Number > (contract.Artifacts?.Number ?? 0)
            )
                contracts = contracts.SetItem(name, contract with { Artifacts = artifacts });
        return contracts == Contracts ? this : this with { Contracts = contracts };
    }

    public ServedState Finish(int number)
    {
        if (HasFinished(number))
            return this;

        var (through, ahead) = (FinishedThrough, FinishedAhead.Add(number));
        while (ahead.Contains(through + 1))
            ahead = ahead.Remove(++through);
        return this with { FinishedThrough = through, FinishedAhead = ahead };
    }
}

/// <param name="NarrowedAt">Versions before this one show something that the contract now hides.</param>
/// <param name="Artifacts">Null until the first build.</param>
internal sealed record ServedContract(Guid Id, int NarrowedAt, bool Anonymous, ArtifactSet? Artifacts);
