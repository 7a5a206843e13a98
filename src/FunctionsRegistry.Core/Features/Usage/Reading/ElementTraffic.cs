using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

internal static class ElementTraffic
{
    /// <summary>Each operation with each of the elements that it uses, by the rules that a check goes by.</summary>
    public static IEnumerable<(int Element, OperationTraffic Traffic)> Match(
        ElementTable table,
        IEnumerable<int> elements,
        IEnumerable<OperationTraffic> allTraffic
    )
    {
        var (finder, signs) = (new UseFinder(table), new UseSigns(table));
        var byUse = elements
            .SelectMany(signs.Any, (element, use) => (element, use))
            .ToLookup(pair => pair.use, pair => pair.element);
        return from traffic in allTraffic
               let uses = finder.InReport(traffic.Operation.Text, traffic.Operation.Coordinates)
               from element in uses.SelectMany(use => byUse[use]).Distinct()
               select (element, traffic);
    }

    /// <returns>The requests for each element of the table.</returns>
    public static long[] Count(ElementTable table, IEnumerable<OperationTraffic> allTraffic)
    {
        var counts = new long[table.Count];
        foreach (var (element, traffic) in Match(table, Enumerable.Range(0, table.Count), allTraffic))
            counts[element] += traffic.Requests;
        return counts;
    }
}
