using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Features.Apps;

/// <summary>
/// Finds which changes of one schema break a document. A document breaks when it stops being valid, when a field that
/// it reads may hold what it could not before, or when a value that its variables could carry is no longer taken.
/// </summary>
internal sealed class DocumentImpact(DocumentRules before, DocumentRules after, IEnumerable<ReportChange> changes)
{
    private readonly ElementTable table = before.Schema.Table;
    private readonly Dictionary<string, IReadOnlyList<ReportChange>> byInputType = [];

    /// <summary>Each suspect change is filed under the element that a document must use to be affected.</summary>
    private readonly ILookup<int, ReportChange> suspects = changes
        .Where(IsSuspect)
        .ToLookup(change => PlaceOf(change, before.Schema.Table));

    /// <summary>
    /// Even a safe change can break a document: a stricter type, say, stops two fields of one name from merging.
    /// </summary>
    public static bool IsSuspect(ReportChange change) =>
        change.Severity == ChangeSeverity.Breaking || change.Kind.ChangesType;

    /// <summary>A document that was invalid before is broken by no change.</summary>
    public IReadOnlyList<ReportChange> ChangesThatBreak(string body)
    {
        if (before.Validate(body).Value is not { } document)
            return [];

        var variables = document
            .Document.Operations.SelectMany(operation => operation.Variables)
            .Select(variable => variable.Type.Name)
            .Distinct()
            .ToList();
        var touched = Used(document, variables).SelectMany(element => suspects[element]).Distinct().ToList();
        var breaking = touched.FindAll(change => change.Severity == ChangeSeverity.Breaking);
        var becameInvalid = touched.Count > 0 && !after.Validate(body).Succeeded;
        var blamedIfInvalid = breaking.Count > 0 ? breaking : touched;
        var direct = becameInvalid
            ? blamedIfInvalid
            : breaking.Where(change => change.Kind == ChangeKind.FieldTypeChanged);
        return [.. direct.Union(variables.SelectMany(ThroughVariableOf))];
    }

    /// <summary>
    /// What has become required is felt by those who leave it out, so it is filed under what holds it.
    /// </summary>
    private static int PlaceOf(ReportChange change, ElementTable table)
    {
        if (change.Kind.ChangedRoot is { } root)
            return table.Root(root);

        var element = table.Find(change.Coordinate);
        if (element == ElementTable.None)
            return table.Find(change.Coordinate[..Math.Max(0, change.Coordinate.LastIndexOfAny(['.', '(']))]);

        var mayBeRequiredNow =
            change.Severity == ChangeSeverity.Breaking
            && table[element] is InputValueDefinition { IsRequired: false }
            && !change.Kind.IsRemoval;
        return mayBeRequiredNow ? table.ParentOf(element) : element;
    }

    private HashSet<int> Used(ValidDocument document, List<string> variableTypes)
    {
        HashSet<int> used =
        [
            .. variableTypes.Select(table.FindType),
            .. document.Document.Operations.Select(operation => table.Root(operation.Type)),
        ];
        foreach (var element in document.Facts.Values.SelectMany(facts => facts.Elements))
            used.UnionWith([element, table.OwnerOf(element), table.TypeOf(element)]);
        used.Remove(ElementTable.None);
        return used;
    }

    /// <summary>
    /// Nothing says which fields and values a client puts in a variable, so it may use any that its type reaches.
    /// </summary>
    private IReadOnlyList<ReportChange> ThroughVariableOf(string typeName)
    {
        if (byInputType.TryGetValue(typeName, out var known))
            return known;

        HashSet<int> reached = [table.FindType(typeName)];
        var pending = new Stack<int>(reached);
        while (pending.TryPop(out var type))
        {
            foreach (var member in table.MembersOf(type))
            {
                reached.Add(member);
                if (table.TypeOf(member) is not ElementTable.None and var inner && reached.Add(inner))
                    pending.Push(inner);
            }
        }

        return byInputType[typeName] = [
            .. reached
                .SelectMany(element => suspects[element])
                .Where(change => change.Severity == ChangeSeverity.Breaking),
        ];
    }
}
