using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Web.ContractEditing;

/// <summary>An element that an edit opens to a contract's callers, or closes to them.</summary>
/// <param name="Members">How many elements inside it move with it.</param>
/// <param name="Text">What happens to it, and why.</param>
internal sealed record Shift(string Coordinate, int Members, bool Opens, string Text);

/// <summary>What a definition would serve, against what the contract serves now.</summary>
/// <param name="Exposed">For a contract that serves nothing yet, all that it would.</param>
/// <param name="Loosenings">A sentence for each rule of the endpoint that the edit relaxes.</param>
internal sealed record EditPreview(
    ContractPreview Result,
    ImmutableArray<Shift> Exposed,
    ImmutableArray<Shift> Hidden,
    ImmutableArray<string> Loosenings
)
{
    public static EditPreview Of(
        ContractPreview result,
        ContractResult? served,
        ContractDefinition before,
        ContractDefinition after
    )
    {
        ImmutableArray<string> loosenings = [.. Loosened(before, after)];
        if (result.Cut is not { Succeeded: true } proposed)
            return new EditPreview(result, [], [], loosenings);

        var lost = Advantage.Of(served, over: proposed);
        var reasons =
            lost.Count == 0 ? [] : result.Hidden.ToDictionary(element => element.Coordinate, element => element.Reason);
        return new EditPreview(
            result,
            [.. Advantage.Of(proposed, over: served).Select(Opening)],
            [.. lost.Select(loss => Closing(loss, reasons))],
            loosenings
        );
    }

    private static Shift Opening(Advantage gain) =>
        new(
            gain.Coordinate,
            gain.Members,
            Opens: true,
            gain.Kind switch
            {
                AdvantageKind.HasUnlisted => $"`{gain.Coordinate}` is unlisted, but operations can use it.",
                AdvantageKind.Allows => $"`{gain.Coordinate}` is no longer restricted.",
                AdvantageKind.Lists => $"`{gain.Coordinate}` is no longer unlisted.",
                _ => $"`{gain.Coordinate}`",
            }
        );

    private static Shift Closing(Advantage loss, Dictionary<string, string> reasons) =>
        new(
            loss.Coordinate,
            loss.Members,
            Opens: false,
            loss.Kind == AdvantageKind.Allows
                ? $"`{loss.Coordinate}` is restricted, so operations that use it are refused."
                : $"{reasons.GetValueOrDefault(loss.Coordinate, $"`{loss.Coordinate}` is no longer in the schema")}."
        );

    private static IEnumerable<string> Loosened(ContractDefinition before, ContractDefinition after)
    {
        if (after.Anonymous && !before.Anonymous)
            yield return "This opens the contract's endpoint to anyone, without a token.";
        if (before.PersistedDocumentsOnly && !after.PersistedDocumentsOnly)
            yield return "This lets the endpoint run any operation, not only persisted documents.";
        if (after.Introspection.Schema && !before.Introspection.Schema)
            yield return "This makes the endpoint answer `__schema`.";
        if (after.Introspection.Type && !before.Introspection.Type)
            yield return "This makes the endpoint answer `__type`.";
    }
}
