using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Changes to the definitions of contracts. They are compared as JSON, so a field that a definition gains later is
/// listed too.
/// </summary>
internal sealed class DefinitionChanges : IReviewStep
{
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerOptions.Web)
    {
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline) =>
        Task.FromResult(
            verdict.Findings.Plus(Findings.None with { Changes = [.. Between(proposal.Current, proposal.Draft)] })
        );

    private static IEnumerable<ReportChange> Between(Draft earlier, Draft draft)
    {
        foreach (var name in earlier.Contracts.Keys.Except(draft.Contracts.Keys))
            yield return Change(
                ChangeKind.ContractRemoved,
                ChangeSeverity.Dangerous,
                name,
                "The contract was deleted, and its tokens open nothing."
            );

        foreach (var (name, contract) in draft.Contracts)
        {
            if (earlier.Contracts.GetValueOrDefault(name) is not { } old)
            {
                yield return Change(ChangeKind.ContractAdded, ChangeSeverity.Safe, name, "The contract was added.");
                continue;
            }

            foreach (var difference in Differences(ToJson(old.Definition), ToJson(contract.Definition), path: ""))
                yield return Change(ChangeKind.ContractDefinitionChanged, ChangeSeverity.Dangerous, name, difference);
        }
    }

    private static ReportChange Change(ChangeKind kind, ChangeSeverity severity, string contract, string message) =>
        new(kind.Name, severity, "", message) { Contract = contract };

    private static JsonNode? ToJson(ContractDefinition definition) =>
        JsonSerializer.SerializeToNode(definition, Readable);

    private static IEnumerable<string> Differences(JsonNode? before, JsonNode? after, string path)
    {
        if (before is JsonObject older && after is JsonObject newer)
            return newer.SelectMany(field =>
                Differences(older[field.Key], field.Value, path == "" ? field.Key : $"{path}.{field.Key}")
            );
        return JsonNode.DeepEquals(before, after)
            ? []
            : [$"The definition's `{path}` changed from {Shown(before)} to {Shown(after)}."];
    }

    private static string Shown(JsonNode? value) =>
        value is null ? "unset" : $"`{Wording.Excerpt(value.ToJsonString(Readable))}`";
}
