using Azure.Monitor.OpenTelemetry.Exporter;
using FunctionsRegistry.Core.Platform.Monitoring;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Monitoring;

/// <summary>
/// Sends traces, metrics and logs to Application Insights. An app without its connection string loads none of this.
/// </summary>
internal static class AzureMonitor
{
    public const string ConnectionSetting = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    /// <summary>HTTP clients are left out on purpose: their spans hold URLs, and a webhook's URL is a secret.</summary>
    public static void AddAzureMonitor(this IServiceCollection services) =>
        services
            .AddOpenTelemetry()
            .WithTracing(traces => traces.AddSource(Telemetry.Name))
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
            .UseFunctionsWorkerDefaults()
            .UseAzureMonitorExporter(exporter =>
            {
                // It polls the service for as long as an instance lives, to feed a view of instances that rarely live
                // long.
                exporter.EnableLiveMetrics = false;

                // An error's log must not be dropped with a trace that was not sampled.
                exporter.EnableTraceBasedLogsSampler = false;
            });
}
