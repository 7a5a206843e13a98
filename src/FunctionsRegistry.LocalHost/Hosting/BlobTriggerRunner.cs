using System.Text.Json;
using Azure.Storage.Blobs;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Functions;
using FunctionsRegistry.Functions.Triggers;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.LocalHost.Hosting;

/// <summary>
/// Fires the blob functions as Azure does: apart from the request that wrote the blob, several at a time, with five
/// attempts and then the poison queue.
/// </summary>
internal sealed partial class BlobTriggerRunner(
    BlobEvents events,
    RegistryStorage storage,
    IServiceProvider services,
    ILogger<BlobTriggerRunner> logger
) : BackgroundService
{
    private const int Attempts = 5;

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var functions = FunctionCatalog
            .WithTrigger<BlobTriggerAttribute>()
            .ToLookup(
                function => function.Trigger.BlobPath.Split('/')[0],
                function => function.Bind<Func<BlobClient, Task>>(services)
            );
        return Parallel.ForEachAsync(
            events.Created.ReadAllAsync(stoppingToken),
            new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = stoppingToken },
            async (blob, stopping) =>
            {
                foreach (var function in functions[blob.Container])
                    await FireAsync(function.Value, storage.Container(blob.Container).Blob(blob.Name), stopping);
            }
        );
    }

    private async Task FireAsync(Func<BlobClient, Task> function, BlobClient blob, CancellationToken stopping)
    {
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                await function(blob);
                return;
            }
            catch (Exception error)
            {
                stopping.ThrowIfCancellationRequested();
                if (attempt == Attempts)
                    LogFailed(error, blob.Name);
                else
                    await Task.Delay(TimeSpan.FromMilliseconds(250 * attempt), stopping);
            }
        }

        var poisoned = new { ContainerName = blob.BlobContainerName, BlobName = blob.Name };
        new PoisonTrigger(services).Run(JsonSerializer.Serialize(poisoned));
    }

    [LoggerMessage(900, LogLevel.Error, "The blob trigger failed on {Blob} for the last time")]
    private partial void LogFailed(Exception error, string blob);
}
