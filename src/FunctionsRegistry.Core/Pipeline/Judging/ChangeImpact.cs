using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Says which changes an operation feels, for persisted documents and for reported usage alike. Each change is filed
/// under the uses that would meet it.
/// </summary>
internal sealed class ChangeImpact
{
    private readonly ElementTable before;
    private readonly Lazy<ElementTable> after;
    private readonly Func<int, IEnumerable<Use>> signsOf;
    private readonly HashSet<ReportChange> placed = new(ReferenceEqualityComparer.Instance);
    private readonly List<ReportChange>?[] byUse;

    /// <param name="signsOf">One of <see cref="UseSigns"/>.</param>
    public ChangeImpact(
        ElementTable before,
        SchemaModel after,
        IEnumerable<ReportChange> changes,
        Func<int, IEnumerable<Use>> signsOf
    )
    {
        (this.before, this.after, this.signsOf) = (before, new(() => new ElementTable(after)), signsOf);
        byUse = Use.ArrayFor<List<ReportChange>?>(before);
        foreach (var change in changes)
        {
            foreach (var use in UsesThatFeel(change))
            {
                (byUse[use.Index] ??= []).Add(change);
                placed.Add(change);
                Watched.Add(use);
            }
        }
    }

    /// <summary>The uses through which some change is felt.</summary>
    public List<Use> Watched { get; } = [];

    /// <summary>False for a change that has no place in the earlier schema, so that no use could show it.</summary>
    public bool CanJudge(ReportChange change) => placed.Contains(change);

    public HashSet<ReportChange> FeltThrough(List<Use> uses)
    {
        HashSet<ReportChange> felt = new(ReferenceEqualityComparer.Instance);
        foreach (var use in uses)
        {
            if (byUse[use.Index] is { } changes)
                felt.UnionWith(changes);
        }

        return felt;
    }

    private IEnumerable<Use> UsesThatFeel(ReportChange change)
    {
        if (change.Kind.ChangedRoot is { } root)
            return SignsOf(before.Root(root));

        // What is new and required is felt by all who use what holds it.
        var element = before.Find(change.Coordinate);
        if (element == ElementTable.None)
        {
            var holder = change.Coordinate[..Math.Max(0, change.Coordinate.LastIndexOfAny(['.', '(']))];
            return change.Kind.IsAddition ? SignsOf(before.Find(holder)) : [];
        }

        return before[element] switch
        {
            InputValueDefinition input when !change.Kind.IsRemoval => UsesThatFeel(change, element, input),
            TypeDefinition type when change.Kind == ChangeKind.ObjectTypeInterfaceRemoved =>
            [
                .. SignsOf(element),
                .. type.Interfaces.Select(before.FindType).SelectMany(SignsOf),
            ],
            _ => SignsOf(element),
        };
    }

    /// <summary>An input that only became required is not felt by those who always pass a value.</summary>
    private IEnumerable<Use> UsesThatFeel(ReportChange change, int element, InputValueDefinition old)
    {
        if (change.Severity != ChangeSeverity.Breaking)
            return SignsOf(element);

        var now = after.Value.Find(change.Coordinate) is not ElementTable.None and var id
            ? after.Value[id] as InputValueDefinition
            : null;
        if (now is null || (now.Type == old.Type && !now.IsRequired))
            return SignsOf(before.ParentOf(element));

        var passing = SignsOf(element).ToList();
        var omitting = passing.Select(use => use.Kind == UseKind.Named ? use with { Kind = UseKind.MaybeAbsent } : use);
        return now.Type.AsNullable() == old.Type.AsNullable() ? omitting
            : now.IsRequired ? passing.Union(omitting)
            : passing;
    }

    private IEnumerable<Use> SignsOf(int element) => element == ElementTable.None ? [] : signsOf(element);
}
