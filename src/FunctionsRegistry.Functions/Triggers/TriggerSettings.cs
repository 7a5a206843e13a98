using System.Text.Json.Nodes;
using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Triggers;

/// <summary>
/// Puts settings into the triggers' bindings. A <c>%setting%</c> in the attribute could not have a default.
/// </summary>
internal sealed class TriggerSettings(IOptions<RegistryOptions> options) : IFunctionMetadataTransformer
{
    public string Name => nameof(TriggerSettings);

    /// <summary>A schedule that leaves no gap longer than the interval.</summary>
    public static string Schedule(TimeSpan interval) =>
        interval switch
        {
            { TotalMinutes: < 1 } => $"*/{interval.Seconds} * * * * *",
            { TotalHours: < 1 } => $"0 */{interval.Minutes} * * * *",
            _ => $"0 0 */{interval.Hours} * * *",
        };

    public void Transform(IList<IFunctionMetadata> original)
    {
        Set(original, RepairTimer.Name, "schedule", Schedule(options.Value.RepairInterval));
        if (options.Value.BlobTrigger == BlobTriggerMode.Polling)
            Set(original, VersionTrigger.Name, "source", "LogsAndContainerScan");
    }

    private static void Set(IList<IFunctionMetadata> functions, string function, string property, string value)
    {
        var bindings = functions.Single(metadata => metadata.Name == function).RawBindings!;
        var trigger = JsonNode.Parse(bindings[0])!;
        trigger[property] = value;
        bindings[0] = trigger.ToJsonString();
    }
}
