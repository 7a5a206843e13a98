using System.Buffers;
using System.Text.RegularExpressions;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Operations.Uses;

/// <summary>
/// Works out what operations use of one schema. An operation need not be valid: a reported one has lost its aliases
/// and literals, and may have run on another version. Where it cannot tell, it finds too much and never too little.
/// It is for one thread.
/// </summary>
internal sealed partial class UseFinder(ElementTable table)
{
    private static readonly OperationLimits Limits = new() { MaxSelections = int.MaxValue };

    private readonly Dictionary<int, HashSet<int>> reachedInputs = [];
    private readonly Dictionary<string, int> byCoordinate = [];
    private readonly HashSet<string> names = [];
    private ILookup<string, int>? byName;

    /// <summary>For each use, the number of the last walk that found it. Walks share this, so that none has to clear or hash anything.</summary>
    private readonly int[] foundBy = Use.ArrayFor<int>(table);

    private int walks;

    public List<Use> InDocument(OperationDocument document)
    {
        var walk = new UseWalk(table, this, foundBy, ++walks, hasLostLiterals: false);
        walk.Document(document);
        return walk.Uses;
    }

    /// <param name="coordinates">Those that were reported with the text, with a space between each two.</param>
    public List<Use> InReport(string text, string coordinates)
    {
        var walk = new UseWalk(table, this, foundBy, ++walks, hasLostLiterals: true);
        if (OperationParser.Parse(text, Limits, names).Value is { } document)
            walk.Document(document);
        else
            walk.UnplacedNames.UnionWith(Name().Matches(text).Select(match => match.Value));

        foreach (var range in coordinates.AsSpan().Split(' '))
            walk.Reported(Find(coordinates.AsSpan(range)));
        foreach (var element in walk.UnplacedNames.SelectMany(ElementsNamed))
            walk.Anyhow(element);
        return walk.Uses;
    }

    /// <summary>
    /// Words of which a reported operation must have one, in its text or coordinates, to make any of these uses. Only a
    /// field and its arguments have such a word, so this is null if a use is of anything else.
    /// </summary>
    public SearchValues<string>? WordsNeededFor(IEnumerable<Use> uses)
    {
        var fields = uses.Select(use =>
                table.KindOf(use.Element) == ElementKind.Argument ? table.ParentOf(use.Element) : use.Element
            )
            .ToList();
        return fields.TrueForAll(id => table.KindOf(id) == ElementKind.Field)
            ? SearchValues.Create([.. fields.Select(id => table[id].Name).Distinct()], StringComparison.Ordinal)
            : null;
    }

    /// <summary>An input type, and every type that a value of it can hold.</summary>
    public HashSet<int> InputsReachedFrom(int start)
    {
        if (reachedInputs.TryGetValue(start, out var known))
            return known;

        HashSet<int> reached = [start];
        var pending = new Stack<int>(reached);
        while (pending.TryPop(out var type))
        {
            foreach (var member in table.MembersOf(type))
            {
                if (table.TypeOf(member) is not ElementTable.None and var inner && reached.Add(inner))
                    pending.Push(inner);
            }
        }

        return reachedInputs[start] = reached;
    }

    [GeneratedRegex("[_A-Za-z][_0-9A-Za-z]*")]
    private static partial Regex Name();

    private int Find(ReadOnlySpan<char> coordinate)
    {
        var known = byCoordinate.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(coordinate, out var element)
            ? element
            : known[coordinate] = table.Find(coordinate.ToString());
    }

    private IEnumerable<int> ElementsNamed(string name) =>
        (
            byName ??= Enumerable
                .Range(0, table.Count)
                .Where(id => table.KindOf(id) != ElementKind.Argument)
                .ToLookup(id => table[id].Name)
        )[name];
}
