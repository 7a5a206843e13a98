using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>Finds what one audience would newly see or use: the clients of the full graph, or the callers of one contract.</summary>
/// <param name="contract">Null for the full graph.</param>
/// <param name="shown">How the schema that this audience is shown changed.</param>
/// <param name="withdrawn">The elements that were hidden from this audience when they left the graph.</param>
internal sealed class ExposureFinder(
    string? contract,
    SourceDelta source,
    ShownDelta shown,
    ImmutableArray<string> withdrawn
)
{
    /// <summary>For each audience. The rest become one entry.</summary>
    private const int MostListed = 1000;

    private readonly HashSet<ElementKey> withdrawnKeys = [.. withdrawn.Select(ElementKey.Parse)];

    private string Audience => contract is null ? "Clients of the full graph" : $"Callers of the contract `{contract}`";

    /// <summary>What a definition opens by itself.</summary>
    /// <param name="earlier">Null for a new contract.</param>
    public static IEnumerable<ReportExposure> InSettings(
        string contract,
        ContractDefinition definition,
        ContractDefinition? earlier
    )
    {
        (bool IsOpened, string Message)[] settings =
        [
            (
                definition.Anonymous && earlier?.Anonymous is not true,
                $"Anyone could call the contract `{contract}`, without a token."
            ),
            (
                definition.Introspection.Schema && earlier?.Introspection.Schema is false,
                $"Callers of the contract `{contract}` could read its schema through `__schema`."
            ),
            (
                definition.Introspection.Type && earlier?.Introspection.Type is false,
                $"Callers of the contract `{contract}` could read its types through `__type`."
            ),
            (
                !definition.PersistedDocumentsOnly && earlier?.PersistedDocumentsOnly is true,
                $"Callers of the contract `{contract}` could run any operation, and not only persisted documents."
            ),
        ];
        return settings
            .Where(setting => setting.IsOpened)
            .Select(setting => new ReportExposure(setting.Message) { Contract = contract });
    }

    public static IEnumerable<ReportExposure> InIdleMarks(string contract, IEnumerable<string> marks) =>
        marks.Select(mark => new ReportExposure(
            $"The contract `{contract}` relies on {mark}, which is on nothing, so it keeps nothing from its callers. Check its spelling."
        )
        {
            Contract = contract,
        });

    public ImmutableArray<ReportExposure> InGraph(SchemaModel api)
    {
        var table = new Lazy<ElementTable>(() => new ElementTable(api));
        var loosened =
            from access in source.Loosened
            where table.Value.Find(access.Element.Coordinate) != ElementTable.None
            let need = access.Asks is null
                ? $"without `{access.Asked}`"
                : $"with `{access.Asks}` instead of `{access.Asked}`"
            select Exposure(access.Element, $"Callers could reach `{access.Element.Coordinate}` {need}.");
        var returned = from lost in ShownWithLostMarks() where lost.IsOfAccess select Returned(lost);
        return Listed(Revealed().Concat(loosened).Concat(returned));
    }

    public ImmutableArray<ReportExposure> InContract(ContractReach reach, ContractReach earlier, SchemaModel executable)
    {
        var table = new Lazy<ElementTable>(() => new ElementTable(executable));
        var unlisted =
            from key in reach.Unlisted.Except(earlier.Unlisted.Select(source.Renamed)).Select(ElementKey.Parse)
            where WasHidden(key) && !shown.Removed.Contains(key)
            select Exposure(key, $"{Audience} could use `{key.Coordinate}`, which has been hidden from them.");
        var lifted =
            from coordinate in earlier.Restricted.Select(source.Renamed).Except(reach.Restricted)
            where table.Value.Find(coordinate) != ElementTable.None
            select Exposure(
                ElementKey.Parse(coordinate),
                $"{Audience} could use `{coordinate}`, which has been restricted."
            );

        // This finds what the contract restricted, and what left before it had its present definition.
        var returned =
            from lost in ShownWithLostMarks()
            where !lost.IsOfAccess && !WasHidden(lost.Element)
            where !reach.Restricted.Contains(lost.Element.Coordinate)
            select Returned(lost);
        return Listed(Revealed().Concat(unlisted).Concat(lifted).Concat(returned));
    }

    /// <summary>
    /// What to remember as withdrawn after this change. Without that, deleting a hidden field and then rolling back
    /// past its tag would show it as if it were new.
    /// </summary>
    public ImmutableArray<string> Withdrawn()
    {
        // The types of a supergraph's own machinery come and go with their use.
        var leaving = source.Removed.Where(key =>
            !shown.Removed.Contains(key) && !key.Type.Contains("__", StringComparison.Ordinal)
        );
        var stillGone = withdrawn.Where(coordinate => !source.IsNew(ElementKey.Parse(coordinate)));
        return [.. leaving.Select(key => key.Coordinate).Concat(stillGone).Take(SourceDelta.MostRemembered)];
    }

    /// <summary>The digest makes an approval of the last entry hold for exactly the exposures behind it.</summary>
    private ImmutableArray<ReportExposure> Listed(IEnumerable<ReportExposure> exposures)
    {
        var sorted = exposures
            .OrderBy(exposure => exposure.Coordinate, StringComparer.Ordinal)
            .ThenBy(exposure => exposure.Message, StringComparer.Ordinal)
            .ToList();
        if (sorted.Count <= MostListed)
            return [.. sorted];

        var rest = sorted[MostListed..];
        var digest = Content.HashOf(string.Join('\n', rest.Select(exposure => exposure.Message)))[..32];
        var more = new ReportExposure(
            $"{Audience} would gain {rest.Count} more, which are not listed (digest `{digest}`)."
        )
        {
            Contract = contract,
            Count = rest.Count,
        };
        return [.. sorted[..MostListed], more];
    }

    private IEnumerable<ReportExposure> Revealed() =>
        shown
            .Added.Where(WasHidden)
            .Select(key => Exposure(key, $"{Audience} would see `{key.Coordinate}`, which has been hidden from them."));

    /// <summary>Of an element that the audience did not have: the graph had it, or once had it and hid it.</summary>
    private bool WasHidden(ElementKey key) => !source.IsNew(key) || withdrawnKeys.Contains(key);

    private IEnumerable<LostMark> ShownWithLostMarks() =>
        source.LostMarks.Count == 0
            ? []
            : shown.Added.Join(source.LostMarks, key => key, lost => lost.Element, (_, lost) => lost);

    private ReportExposure Returned(LostMark lost) =>
        Exposure(
            lost.Element,
            $"{Audience} would get `{lost.Element.Coordinate}` without `{lost.Mark}`, which it had when it left the graph."
        );

    private ReportExposure Exposure(ElementKey key, string message) =>
        new(message) { Coordinate = key.Coordinate, Contract = contract };
}
