using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Contracts.Views;

/// <summary>Where a contract's operations may go beyond its SDL, and where they must stop short of it.</summary>
/// <param name="Unlisted">The coordinates of what can be used although the SDL lacks it.</param>
/// <param name="Restricted">The coordinates of what cannot be used although the SDL has it.</param>
internal sealed record ContractReach(ImmutableHashSet<string> Unlisted, ImmutableHashSet<string> Restricted)
{
    /// <summary>The reach of a contract that allows exactly what its SDL lists.</summary>
    public static readonly ContractReach Plain = new([], []);

    public static ContractReach Of(ContractView view) => Of(view.Listed, view.Executable, view.Restricted);

    public static ContractReach Of(SchemaModel listed, SchemaModel executable, ImmutableArray<string> restricted) =>
        new(executable == listed ? [] : [.. CoordinatesIn(executable).Except(CoordinatesIn(listed))], [.. restricted]);

    /// <param name="inSdl">
    /// The changes of the contract's SDL. An element that one of them names needs no second entry.
    /// </param>
    public ImmutableArray<SchemaChange> ChangesSince(
        ContractReach earlier,
        ImmutableArray<SchemaChange> inSdl,
        int mostListed
    )
    {
        var changes = new ChangeList(mostListed);
        var added = inSdl.Where(change => change.Kind.AddsElement).Select(change => change.Coordinate).ToHashSet();
        var removed = inSdl.Where(change => change.Kind.RemovesElement).Select(change => change.Coordinate).ToHashSet();
        Add(
            ChangeKind.RestrictionAdded,
            Restricted.Except(earlier.Restricted),
            added,
            "is now restricted: the guard refuses its use"
        );
        Add(ChangeKind.RestrictionRemoved, earlier.Restricted.Except(Restricted), removed, "is no longer restricted");
        Add(
            ChangeKind.UnlistedElementAdded,
            Unlisted.Except(earlier.Unlisted),
            removed,
            "can now be used, although the schema does not list it"
        );
        Add(
            ChangeKind.UnlistedElementRemoved,
            earlier.Unlisted.Except(Unlisted),
            added,
            "was unlisted, and can no longer be used"
        );
        return changes.Sorted();

        void Add(ChangeKind kind, ImmutableHashSet<string> coordinates, HashSet<string> explained, string what)
        {
            foreach (var coordinate in coordinates.Order(StringComparer.Ordinal))
            {
                var owners = OwnersOf(coordinate).ToList();
                var isImplied =
                    explained.Contains(coordinate)
                    || owners.Any(owner => explained.Contains(owner) || coordinates.Contains(owner));
                if (!isImplied)
                    changes.Add(
                        new SchemaChange(kind, ChangeSeverity.Dangerous, coordinate, $"`{coordinate}` {what}.")
                    );
            }
        }
    }

    /// <summary>For <c>Type.field(argument:)</c>, these are <c>Type</c> and <c>Type.field</c>.</summary>
    private static IEnumerable<string> OwnersOf(string coordinate) =>
        ".(".Select(separator => coordinate.IndexOf(separator)).Where(end => end > 0).Select(end => coordinate[..end]);

    private static IEnumerable<string> CoordinatesIn(SchemaModel schema)
    {
        var table = new ElementTable(schema);
        return Enumerable.Range(0, table.Count).Select(table.CoordinateOf);
    }
}
