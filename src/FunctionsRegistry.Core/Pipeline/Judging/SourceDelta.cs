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
internal sealed record SourceDelta(
    ElementDelta Elements,
    List<LoosenedAccess> Loosened,
    List<LostMark> LostMarks,
    ImmutableArray<DepartedElement> Departed
)
{
    /// <summary>Past this many, the elements that left the graph first are forgotten, and count as new if they return.</summary>
    public const int MostRemembered = 1000;

    public static SourceDelta None(ImmutableArray<DepartedElement> departed) =>
        new(ElementDelta.None, [], [], departed);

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
        var (loosened, lostMarks) = (new List<LoosenedAccess>(), new List<LostMark>());
        var elements = ElementDelta.Between(older, newer, Compare);

        var leaving =
            from removed in elements.Removed
            where !removed.Value.Directives.IsEmpty
            let marks = before.MarksOf(removed.Value)
            where !marks.IsEmpty
            select new DepartedElement(removed.Key.Coordinate, marks);
        var stillGone = departed.Where(element => !elements.Added.Contains(ElementKey.Parse(element.Coordinate)));
        return new SourceDelta(elements, loosened, lostMarks, [.. leaving.Concat(stillGone).Take(MostRemembered)]);

        void Compare(Element? old, Element element, ElementKey key)
        {
            if (old is { Directives.IsEmpty: false })
                loosened.AddRange(LoosenedAccess.Between(before, old, after, element, key));
            else if (old is null && marksWhenGone.Contains(key))
                lostMarks.AddRange(
                    marksWhenGone[key].First().Except(after.MarksOf(element)).Select(mark => new LostMark(key, mark))
                );
        }
    }

    /// <summary>
    /// For a contract that stayed on an older graph while it did not build. What the served graph has and the contract
    /// lacks is hidden from it, and so is not new.
    /// </summary>
    public SourceDelta SinceOlder(SchemaModel older, Composition composition)
    {
        var whole = Between(older, composition, departed: []).Elements;
        return this with { Elements = whole with { Added = [.. whole.Added.Intersect(Elements.Added)] } };
    }
}
