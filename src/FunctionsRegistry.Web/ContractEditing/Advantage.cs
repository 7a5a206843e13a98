using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Features.Browsing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Web.ContractEditing;

internal enum AdvantageKind
{
    None,

    /// <summary>The other contract lacks the element.</summary>
    Has,

    /// <summary>The other contract lacks it, and this one runs it without listing it.</summary>
    HasUnlisted,

    /// <summary>The other contract restricts it.</summary>
    Allows,

    /// <summary>The other contract runs it without listing it.</summary>
    Lists,
}

/// <summary>An element of which callers get more from one contract than from another.</summary>
/// <param name="Members">How many elements inside it differ in the same way.</param>
internal sealed record Advantage(string Coordinate, AdvantageKind Kind, int Members)
{
    private static readonly SchemaModel Nothing = new(new SchemaBlock(), [], []);

    /// <summary>
    /// The outermost such elements, in the schema's order. A contract that is null, or did not build, gives nothing.
    /// </summary>
    public static List<Advantage> Of(ContractResult? contract, ContractResult? over)
    {
        if (contract is not { Succeeded: true })
            return [];

        var table = new ElementTable(contract.Executable);
        var listed = ReferenceEquals(contract.Schema, contract.Executable)
            ? null
            : new Exposure(table, contract.Schema);
        var otherRuns = new Exposure(table, over?.Executable ?? Nothing);
        var otherLists = ReferenceEquals(over?.Schema, over?.Executable)
            ? otherRuns
            : new Exposure(table, over?.Schema ?? Nothing);
        var allowed = (over?.Restricted ?? []).Except(contract.Restricted).ToHashSet();

        var found = new List<Advantage>();
        var entries = new (AdvantageKind Kind, int Index)[table.Count];
        for (var id = 0; id < table.Count; id++)
        {
            var (kind, parent) = (KindOf(id), table.ParentOf(id));
            if (kind == AdvantageKind.None)
                continue;

            if (parent != ElementTable.None && entries[parent].Kind == kind)
            {
                var index = (entries[id] = entries[parent]).Index;
                found[index] = found[index] with { Members = found[index].Members + 1 };
            }
            else
            {
                entries[id] = (kind, found.Count);
                found.Add(new Advantage(table.CoordinateOf(id), kind, Members: 0));
            }
        }

        return found;

        AdvantageKind KindOf(int id)
        {
            var isListed = listed?.Has(id) ?? true;
            if (!otherRuns.Has(id))
                return isListed ? AdvantageKind.Has : AdvantageKind.HasUnlisted;
            if (allowed.Count > 0 && allowed.Contains(table.CoordinateOf(id)))
                return AdvantageKind.Allows;
            return isListed && !otherLists.Has(id) ? AdvantageKind.Lists : AdvantageKind.None;
        }
    }
}
