using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Tells the changes that a contract's filter made from those that it only passes on from the full graph.
/// </summary>
/// <param name="source">Every element of the new schema, the inaccessible ones too.</param>
internal sealed class FilterEffect(ElementTable source, ImmutableArray<ReportChange> graphChanges)
{
    public const string RevealedCode = "NEWLY_EXPOSED";

    private const int Named = 10;

    private readonly HashSet<(ChangeKind Kind, string Coordinate)> inGraph =
    [
        .. graphChanges.Select(change => (change.Kind, change.Coordinate)),
    ];

    /// <summary>Whether the contract may lose something that the services keep.</summary>
    public bool Hides(ImmutableArray<ReportChange> contractChanges) =>
        IsCutShort(contractChanges)
        || contractChanges.Any(change =>
            !change.Kind.IsAddition && (!IsPassedOn(change, ChangeKind.TypeRemoved) || IsOnlyInaccessible(change))
        );

    /// <summary>
    /// Names what was in the full graph before, hidden from the contract, and now shows. Null when there is nothing.
    /// </summary>
    public ReportError? Reveals(string contract, ImmutableArray<ReportChange> contractChanges)
    {
        var revealed = contractChanges
            .Where(change => change.Kind.AddsElement)
            .Where(change => !IsPassedOn(change, ChangeKind.TypeAdded))
            .ToList();
        var names =
            string.Join(", ", revealed.Take(Named).Select(change => $"`{change.Coordinate}`"))
            + (revealed.Count > Named ? $" and {revealed.Count - Named} more" : "");
        return revealed.Count == 0
            ? null
            : new ReportError(RevealedCode, $"This shows what the contract has hidden until now: {names}.")
            {
                Contract = contract,
                Coordinate = revealed[0].Coordinate,
            };
    }

    /// <summary>The list ends in an entry that only counts the rest, which could be anything.</summary>
    private static bool IsCutShort(ImmutableArray<ReportChange> changes) =>
        changes.Any(change => change.Count is not null);

    private bool IsOnlyInaccessible(ReportChange change) =>
        change.Kind.RemovesElement && source.Find(change.Coordinate) != ElementTable.None;

    private bool IsPassedOn(ReportChange change, ChangeKind ofItsType) =>
        inGraph.Contains((change.Kind, change.Coordinate))
        || inGraph.Contains((ofItsType, change.Coordinate.Split('.')[0]));
}
