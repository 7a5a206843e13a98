using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Tells the changes that a contract's filter made from those that it only passes on from the full graph.
/// </summary>
/// <param name="source">Every element of the new schema, the inaccessible ones too.</param>
internal sealed class FilterEffect(ElementTable source, ImmutableArray<ReportChange> graphChanges)
{
    public const string RevealedCode = "NEWLY_EXPOSED";

    private const int Named = 10;

    private readonly HashSet<(string Type, string Coordinate)> inGraph =
    [
        .. graphChanges.Select(change => (change.Type, change.Coordinate)),
    ];

    public static bool IsAddition(ReportChange change) => change.Type.EndsWith("_ADDED", StringComparison.Ordinal);

    /// <summary>Whether the contract may lose something that the services keep.</summary>
    public bool Hides(ImmutableArray<ReportChange> contractChanges) =>
        IsCutShort(contractChanges)
        || contractChanges.Any(change =>
            !IsAddition(change) && (!IsPassedOn(change, "TYPE_REMOVED") || IsOnlyInaccessible(change))
        );

    /// <summary>
    /// Names what was in the full graph before, hidden from the contract, and now shows. Null when there is nothing.
    /// </summary>
    public ReportError? Reveals(string contract, ImmutableArray<ReportChange> contractChanges)
    {
        var revealed = contractChanges
            .Where(change =>
                change.Type
                    is "TYPE_ADDED"
                        or "FIELD_ADDED"
                        or "FIELD_ARGUMENT_ADDED"
                        or "INPUT_FIELD_ADDED"
                        or "ENUM_VALUE_ADDED"
            )
            .Where(change => !IsPassedOn(change, "TYPE_ADDED"))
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
        change.Type
            is "TYPE_REMOVED"
                or "FIELD_REMOVED"
                or "FIELD_ARGUMENT_REMOVED"
                or "INPUT_FIELD_REMOVED"
                or "ENUM_VALUE_REMOVED"
        && source.Find(change.Coordinate) != ElementTable.None;

    private bool IsPassedOn(ReportChange change, string ofItsType) =>
        inGraph.Contains((change.Type, change.Coordinate))
        || inGraph.Contains((ofItsType, change.Coordinate.Split('.')[0]));
}
