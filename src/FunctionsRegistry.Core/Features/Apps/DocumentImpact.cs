using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Features.Apps;

/// <summary>
/// Finds which changes of one schema break a document. A document breaks when it stops being valid, when a field that
/// it reads may hold what it could not before, or when a value that its variables could carry is no longer taken.
/// </summary>
internal sealed class DocumentImpact(DocumentRules before, DocumentRules after, IEnumerable<ReportChange> changes)
{
    private readonly UseFinder finder = new(before.Schema.Table);

    private readonly ChangeImpact impact = new(
        before.Schema.Table,
        after.Schema.Table.Schema,
        changes.Where(IsSuspect),
        new UseSigns(before.Schema.Table).Direct
    );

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

        // The whole text is at hand, so validation can tell whether a change that it feels really breaks it.
        var uses = finder.InDocument(document.Document).ToLookup(use => use.Kind == UseKind.Unseen);
        var felt = impact.FeltThrough([.. uses[false]]);
        var breaking = felt.Where(IsBreaking).ToList();
        var becameInvalid = felt.Count > 0 && !after.Validate(body).Succeeded;
        var blamedIfInvalid = breaking.Count > 0 ? breaking : [.. felt];
        var direct = becameInvalid
            ? blamedIfInvalid
            : breaking.Where(change => change.Kind == ChangeKind.FieldTypeChanged);

        // Nothing says which fields and values a client puts in a variable, so it may use any that its type reaches.
        var throughVariables = impact.FeltThrough([.. uses[true]]).Where(IsBreaking);
        return [.. direct.Union(throughVariables).OrderBy(change => change.Coordinate, StringComparer.Ordinal)];
    }

    private static bool IsBreaking(ReportChange change) => change.Severity == ChangeSeverity.Breaking;
}
