using FunctionsRegistry.EndToEnd.Tests.Guard;
using FunctionsRegistry.Functions.Monitoring;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

public sealed class WorkerHeaderTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Other_servers_get_only_the_documented_headers_from_the_published_worker(bool isMonitored)
    {
        await using Receiver ingestion = await Receiver.StartAsync(),
            proxy = await Receiver.StartAsync();
        var settings = await PublishedWorker.SettingsAsync();
        (settings["DOTNET_STARTUP_HOOKS"], settings[LoopbackHook.Switch]) = (
            typeof(StartupHook).Assembly.Location,
            "true"
        );
        if (isMonitored)
            ExportToLoopback(settings, ingestion, proxy);
        var host = new HostStandIn();
        await using var worker = await PublishedWorker.StartAsync(settings, host: host);

        await OutboundHeaders.ExpectOnlyTheDocumentedAsync(
            await worker.CreateTargetAsync("federation"),
            new TracedCaller(worker, host)
        );

        Assert.Equal(
            isMonitored,
            worker.Output.Contains("Loaded Azure.Monitor.OpenTelemetry.Exporter", StringComparison.Ordinal)
        );
        Assert.Empty(proxy.Requests);
    }

    /// <summary>
    /// The exporter's own statistics would call Azure. They are turned off, and the proxy would catch any that were
    /// not.
    /// </summary>
    private static void ExportToLoopback(Dictionary<string, string?> settings, Receiver ingestion, Receiver proxy)
    {
        settings[AzureMonitor.ConnectionSetting] =
            $"InstrumentationKey={Guid.NewGuid()};IngestionEndpoint={ingestion.Url};LiveEndpoint={ingestion.Url}";
        foreach (var statistics in new[] { "STATSBEAT_DISABLED", "SDKSTATS_DISABLED", "SDKSTATS_DISABLED_ALL" })
            settings[$"APPLICATIONINSIGHTS_{statistics}"] = "true";
        (settings["http_proxy"], settings["https_proxy"], settings["no_proxy"]) = (
            proxy.Url,
            proxy.Url,
            "127.0.0.1,localhost"
        );
    }

    /// <summary>
    /// The host hands the worker a caller's trace twice: in the request's headers, and in the invocation.
    /// </summary>
    private sealed class TracedCaller(PublishedWorker worker, HostStandIn host)
        : RegistryClient(worker.Url, worker.AdminToken)
    {
        protected override async Task<HttpResponseMessage> DeliverAsync(HttpRequestMessage request)
        {
            var name = request.RequestUri!.AbsolutePath.Split('/') switch
            {
                [.., "graphql"] => "Cdn",
                [.., "composer", "test"] => "TestComposer",
                _ => "TestWebhook",
            };
            var function = worker.Functions.Single(candidate => candidate.Name == name);
            var invocationId = Guid.NewGuid().ToString();
            var inputData = new[] { new { name = function.Parameter, data = new { http = new { } } } };
            var traceContext = new
            {
                traceParent = OutboundHeaders.TraceParent,
                traceState = "smuggled=1",
                baggage = new { tenant = "smuggled" },
            };

            request.Headers.Add("x-ms-invocation-id", invocationId);
            host.Send(
                new
                {
                    invocationRequest = new
                    {
                        invocationId,
                        functionId = function.Id,
                        inputData,
                        traceContext,
                    },
                }
            );
            var response = await base.DeliverAsync(request);
            await host.ReplyAsync("invocationResponse", invocationId);
            return response;
        }
    }
}
