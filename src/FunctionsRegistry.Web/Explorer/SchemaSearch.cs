using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Features.Browsing;

namespace FunctionsRegistry.Web.Explorer;

/// <summary>Finds elements by name or description, and by where they come from and go to.</summary>
/// <param name="Text">
/// Part of a name or a description, or <c>Type.member</c>. A closing dot asks for all members.
/// </param>
/// <param name="Contract">Only what this contract exposes.</param>
internal sealed record SchemaSearch(string? Text, string? Service, string? Tag, string? Contract)
{
    private const int NoMatch = int.MaxValue;

    /// <summary>With nothing to look for, the schema is listed by its types.</summary>
    public bool ListsTypes => Text is null && Service is null && Tag is null;

    /// <returns>The elements' numbers, best first.</returns>
    public List<int> Run(ServedGraph graph)
    {
        var (outline, table) = (graph.Outline, graph.Outline.Table);
        var exposure = Contract is null ? null : graph.Contracts.GetValueOrDefault(Contract);
        var found = outline.Elements.Where(id =>
            (Contract is null || exposure?.Has(id) is true)
            && (Service is null || outline.ServicesOf(id).Contains(Service))
            && (Tag is null || outline.TagsOf(id).Contains(Tag))
        );

        if (ListsTypes)
            return
            [
                .. found
                    .Where(id => table.ParentOf(id) == ElementTable.None)
                    .OrderBy(id => (!table.IsRoot(id), table.KindOf(id)))
                    .ThenBy(id => table.IsRoot(id) ? "" : table[id].Name, StringComparer.OrdinalIgnoreCase),
            ];
        if (Text is null)
            return [.. found.Where(id => Tag is not null || table.KindOf(id) != ElementKind.Argument)];

        var names = Text.Split(
            ['.', '(', ':', ')', '@'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        if (Text.EndsWith('.'))
            names = [.. names, ""];
        return
        [
            .. found
                .Select(id => (Id: id, Rank: Rank(table, id, names)))
                .Where(hit => hit.Rank != NoMatch)
                .OrderBy(hit => (hit.Rank, table.KindOf(hit.Id)))
                .Select(hit => hit.Id),
        ];
    }

    private int Rank(ElementTable table, int id, ReadOnlySpan<string> names) =>
        RankByName(table, id, names) is not NoMatch and var rank ? rank
        : table[id].Description?.Contains(Text!, StringComparison.OrdinalIgnoreCase) is true ? NoMatch - 1
        : NoMatch;

    /// <summary>The last name is the element's own, the one before it its parent's, and so on.</summary>
    private static int RankByName(ElementTable table, int id, ReadOnlySpan<string> names)
    {
        var rank = names.IsEmpty ? NoMatch : 0;
        for (; !names.IsEmpty; names = names[..^1])
        {
            var at =
                id == ElementTable.None ? -1 : table[id].Name.IndexOf(names[^1], StringComparison.OrdinalIgnoreCase);
            if (at < 0)
                return NoMatch;
            rank +=
                at > 0 ? 2
                : table[id].Name.Length > names[^1].Length ? 1
                : 0;
            id = table.ParentOf(id);
        }

        return rank;
    }
}
