using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Changes to the definitions of contracts, and to the policy. They are compared as JSON, so a field that a definition gains later is
/// listed too.
/// </summary>
internal sealed class DefinitionChanges : IReviewStep
{
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerOptions.Web)
    {
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        var (earlier, draft) = (proposal.Current, proposal.Draft);
        var exposures = draft.Contracts.Values.SelectMany(contract =>
            ExposureFinder.InSettings(
                contract.Name,
                contract.Definition,
                earlier.Contracts.GetValueOrDefault(contract.Name)?.Definition
            )
        );
        var found = Findings.None with
        {
            Changes = [.. Between(earlier, draft), .. Between(earlier.Policy, draft.Policy)],
            Exposures = [.. exposures],
        };
        return Task.FromResult(verdict.Findings.Plus(found));
    }

    private static IEnumerable<ReportChange> Between(Policy earlier, Policy policy) =>
        Differences(
                JsonSerializer.SerializeToNode(earlier, ApiJson.Options),
                JsonSerializer.SerializeToNode(policy, ApiJson.Options),
                path: ""
            )
            .Select(difference => new ReportChange(
                ChangeKind.PolicyChanged.Name,
                ChangeSeverity.Safe,
                "",
                $"The policy's {difference}"
            ));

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
                yield return Change(
                    ChangeKind.ContractDefinitionChanged,
                    ChangeSeverity.Dangerous,
                    name,
                    $"The definition's {difference}"
                );
        }
    }

    private static ReportChange Change(ChangeKind kind, ChangeSeverity severity, string contract, string message) =>
        new(kind.Name, severity, "", message) { Contract = contract };

    private static JsonNode? ToJson(ContractDefinition definition) =>
        JsonSerializer.SerializeToNode(definition, Readable);

    private static IEnumerable<string> Differences(JsonNode? before, JsonNode? after, string path)
    {
        if (before is JsonObject older && after is JsonObject newer)
            return newer
                .Concat(older)
                .Select(field => field.Key)
                .Distinct()
                .SelectMany(name => Differences(older[name], newer[name], path == "" ? name : $"{path}.{name}"));
        return JsonNode.DeepEquals(before, after) ? [] : [$"`{path}` changed from {Shown(before)} to {Shown(after)}."];
    }

    private static string Shown(JsonNode? value) =>
        value is null ? "unset" : $"`{Wording.Excerpt(value.ToJsonString(Readable))}`";
}
