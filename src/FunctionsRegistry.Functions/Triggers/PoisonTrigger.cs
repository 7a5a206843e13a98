using System.Text.Json;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Functions.Triggers;

/// <summary>
/// Reports a blob event that the host gave up on. The timer does the event's work, so the message is not needed again.
/// </summary>
public sealed partial class PoisonTrigger(IServiceProvider services)
{
    internal const string Queue = "webjobs-blobtrigger-poison";

    private readonly Telemetry telemetry = services.GetRequiredService<Telemetry>();
    private readonly ILogger<PoisonTrigger> logger = services.GetRequiredService<ILogger<PoisonTrigger>>();

    [Function("EventPoisoned")]
    public void Run([QueueTrigger(Queue, Connection = StorageConnection.Setting)] string message)
    {
        telemetry.EventPoisoned();
        using var poisoned = JsonDocument.Parse(message);
        LogPoisoned(poisoned.RootElement.GetProperty("BlobName").GetString());
    }

    [LoggerMessage(410, LogLevel.Error, "The blob trigger gave up on {Blob}; the timer will try again")]
    private partial void LogPoisoned(string? blob);
}
