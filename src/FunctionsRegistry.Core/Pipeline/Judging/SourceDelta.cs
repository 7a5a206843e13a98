using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>An element that is back in the graph without a mark that it had when it left.</summary>
internal sealed record LostMark(ElementKey Element, string Mark)
{
    public bool IsOfAccess => AccessChanges.Directives.Contains(Mark[1..].Split('(')[0]);
}

/// <summary>How the whole graph changed, with all that it hides. This tells a new element from one that was only hidden.</summary>
/// <param name="Departed">See <see cref="SchemaVersion.Departed"/>.</param>
internal sealed record SourceDelta(ImmutableArray<DepartedElement> Departed)
{
    /// <summary>Past this many, the elements that left the graph first are forgotten, and count as new if they return.</summary>
    public const int MostRemembered = 1000;

    private const int MostRemoved = 50_000;

    public Func<ElementKey, bool> IsNew { get; private init; } = _ => false;

    /// <summary>The elements that left the graph, or the first of very many.</summary>
    public List<ElementKey> Removed { get; private init; } = [];

    public List<LoosenedAccess> Loosened { get; } = [];

    public List<LostMark> LostMarks { get; } = [];

    private Dictionary<string, string> Renames { get; init; } = [];

    /// <param name="older">A supergraph, or a single schema with its <c>@inaccessible</c> elements.</param>
    public static SourceDelta Between(
        SchemaModel older,
        Composition composition,
        ImmutableArray<DepartedElement> departed
    )
    {
        var newer = composition.Federated?.SupergraphSchema ?? composition.Source.Schema;
        var (before, after) = (new GatewayView(older), new GatewayView(newer));
        var marksWhenGone = departed.ToLookup(
            element => ElementKey.Parse(element.Coordinate),
            element => element.Marks
        );
        var (delta, added, leaving) = (new SourceDelta(departed), new ElementSet(), new List<DepartedElement>());
        var renames = ElementPairs.Walk(older, newer, (old, element, key) =>
        {
            if (old is null)
                Arrives(element!, key);
            else if (element is null)
                Leaves(old, key);
            else if (!old.Directives.IsEmpty)
                delta.Loosened.AddRange(LoosenedAccess.Between(before, old, after, element, key));
        });

        var stillGone = departed.Where(element => !added.Contains(ElementKey.Parse(element.Coordinate)));
        return delta with
        {
            IsNew = added.Contains,
            Renames = renames,
            Departed = [.. leaving.Concat(stillGone).Take(MostRemembered)],
        };

        void Arrives(Element element, ElementKey key)
        {
            added.Add(key);
            foreach (var marks in marksWhenGone[key])
                delta.LostMarks.AddRange(marks.Except(after.MarksOf(element)).Select(mark => new LostMark(key, mark)));
        }

        void Leaves(Element old, ElementKey key)
        {
            if (delta.Removed.Count < MostRemoved)
                delta.Removed.Add(key);
            if (leaving.Count < MostRemembered && !old.Directives.IsEmpty && before.MarksOf(old) is [_, ..] marks)
                leaving.Add(new DepartedElement(key.Coordinate, marks));
        }
    }

    /// <summary>An older coordinate under its type's newer name.</summary>
    public string Renamed(string coordinate)
    {
        var key = ElementKey.Parse(coordinate);
        return Renames.TryGetValue(key.Type, out var name) ? (key with { Type = name }).Coordinate : coordinate;
    }

    /// <summary>
    /// For a contract that stayed on an older graph while it did not build. What the served graph has and the contract
    /// lacks is hidden from it, and so is not new.
    /// </summary>
    public SourceDelta SinceOlder(SchemaModel older, Composition composition)
    {
        var whole = Between(older, composition, departed: []);
        return this with
        {
            IsNew = key => IsNew(key) && whole.IsNew(key),
            Removed = whole.Removed,
            Renames = whole.Renames,
        };
    }
}
