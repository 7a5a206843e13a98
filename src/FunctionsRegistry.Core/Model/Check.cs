using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Model;

internal sealed record Check(CheckSummary Summary, Findings Findings, bool Composable, bool Initial) : StoredDocument
{
    public Report ToReport() =>
        new(Summary.Status, Summary.Valid, Findings)
        {
            CheckId = Summary.Id,
            Composable = Composable,
            Initial = Initial,
        };
}

/// <summary>The SDL that a check was given, by service, so that its errors can be shown at their lines.</summary>
internal sealed record CheckSources(ImmutableDictionary<string, string> Sdl) : StoredDocument;

/// <summary>
/// The breaking changes approved under one context id: who approved each, by the change's fingerprint.
/// </summary>
internal sealed record ApprovedChanges(ImmutableDictionary<string, string> Approvers) : StoredDocument
{
    public static readonly ApprovedChanges None = new(ImmutableDictionary<string, string>.Empty);

    public ApprovedChanges Plus(IEnumerable<ReportChange> changes, string approver) =>
        new(Approvers.SetItems(changes.Select(change => KeyValuePair.Create(Fingerprint(change), approver))));

    public Findings Mark(Findings findings) =>
        findings with
        {
            Changes =
            [
                .. findings.Changes.Select(change =>
                    change.Blocks() && Approvers.TryGetValue(Fingerprint(change), out var approver)
                        ? change with
                        {
                            Approved = true,
                            ApprovedBy = approver,
                        }
                        : change
                ),
            ],
        };

    /// <summary>
    /// The message names the old and the new type, so approving one change of a field does not approve another.
    /// </summary>
    private static string Fingerprint(ReportChange change) =>
        Content.HashOf($"{change.Contract}\n{change.Type}\n{change.Coordinate}\n{change.Message}");
}
