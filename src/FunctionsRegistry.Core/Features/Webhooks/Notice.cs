using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>Something that happened, as every format of webhook tells it.</summary>
/// <param name="Headline">Holds only the registry's own words, and names. Every format shows it as plain text.</param>
internal sealed record Notice(
    string Event,
    string Graph,
    string Target,
    Guid TargetId,
    DateTimeOffset At,
    string Headline,
    Findings Findings
)
{
    public VersionSummary? Version { get; init; }

    public CheckSummary? Check { get; init; }

    public string? Contract { get; init; }

    public static Notice OfVersion(string graph, string target, SchemaVersion version, Findings findings)
    {
        var summary = version.Summary;
        var subjects = summary.Subjects.Length is > 0 and <= 5 ? $" {string.Join(", ", summary.Subjects)}" : "";
        var deed = summary.Action switch
        {
            VersionAction.Publish => $"published{subjects}",
            VersionAction.DeleteService => $"deleted the service{subjects}",
            VersionAction.Promote => summary.IsRollback() ? "rolled back" : "promoted",
            VersionAction.SavePolicy => "changed the policy",
            VersionAction.SaveContract => $"saved the contract{subjects}",
            _ => $"deleted the contract{subjects}",
        };
        var headline =
            $"{graph}/{target} has {(summary.Valid ? "a new" : "an invalid")} version, {summary.Number}: {deed}";
        return new Notice(
            WebhookEvents.VersionCreated,
            graph,
            target,
            version.TargetId,
            summary.CreatedAt,
            headline,
            findings
        )
        {
            Version = summary,
        };
    }

    public static Notice OfCheck(string graph, string target, Guid targetId, Check check) =>
        new(
            WebhookEvents.CheckFailed,
            graph,
            target,
            targetId,
            check.Summary.CreatedAt,
            $"A check of {graph}/{target} failed",
            check.Findings
        )
        {
            Check = check.Summary,
        };

    /// <summary>The notice of one contract of this version.</summary>
    public Notice ForContract(string name) =>
        this with
        {
            Event = WebhookEvents.ContractBuilt,
            Contract = name,
            Headline = $"The contract {name} of {Graph}/{Target} is built from version {Version?.Number}",
            Findings = Findings.None with { Changes = [.. Findings.Changes.Where(change => change.Contract == name)] },
        };
}
