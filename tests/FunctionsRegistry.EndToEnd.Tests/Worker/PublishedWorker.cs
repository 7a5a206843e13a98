using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using FunctionsRegistry.Functions.Monitoring;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

/// <summary>A function as the worker reports it to the host.</summary>
internal sealed record IndexedFunction(string Id, string Name, JsonNode Trigger)
{
    public string Type => (string)Trigger["type"]!;

    public string Parameter => (string)Trigger["name"]!;
}

/// <summary>The output of <c>dotnet publish</c>, run the way the Functions host runs it.</summary>
internal sealed class PublishedWorker(
    HostStandIn host,
    ChildProcess process,
    Uri url,
    ImmutableArray<IndexedFunction> functions
) : RegistryClient(url, TestRegistry.Admin), IAsyncDisposable
{
    private static readonly Lazy<Task<string>> Registry = new(() =>
        PublishAsync("src/FunctionsRegistry.Functions", "--no-restore")
    );

    public ImmutableArray<IndexedFunction> Functions => functions;

    public string Output => process.Output;

    public int ProcessId => process.Id;

    /// <returns>The path of the worker's assembly.</returns>
    public static async Task<string> PublishAsync(string project, params string[] options)
    {
        var name = Path.GetFileName(project);
        var folder = Repository.PathOf($"artifacts/{name}{(options.Contains("--runtime") ? ".ReadyToRun" : "")}");
        using var publish = new ChildProcess(
            Fnreg.Dotnet,
            [
                "publish",
                project,
                "-c",
                "Release",
                "-o",
                folder,
                "--disable-build-servers",
                "-p:RunAnalyzers=false",
                .. options,
            ]
        );
        (await publish.FinishAsync()).OutputOrThrow();
        return Path.Combine(folder, $"{name}.dll");
    }

    /// <param name="assembly">Null for the registry's, which is published on first use.</param>
    public static async Task<ChildProcess> LaunchAsync(
        HostStandIn host,
        Dictionary<string, string?> settings,
        string? assembly = null
    )
    {
        assembly ??= await Registry.Value;
        var folder = Path.GetDirectoryName(assembly);
        await host.StartAsync();
        string[] arguments =
        [
            assembly,
            "--functions-uri",
            host.Url,
            "--functions-worker-id",
            "worker",
            "--functions-request-id",
            "request",
            "--functions-grpc-max-message-length",
            $"{int.MaxValue}",
        ];
        return new ChildProcess(
            Fnreg.Dotnet,
            arguments,
            folder,
            new Dictionary<string, string?>(settings) { ["FUNCTIONS_APPLICATION_DIRECTORY"] = folder }
        );
    }

    public static async Task<Dictionary<string, string?>> SettingsAsync() =>
        new()
        {
            ["AzureWebJobsStorage"] = await TestStorage.NewAccountAsync(),
            ["Registry__AdminToken"] = TestRegistry.Admin,
            ["Registry__EncryptionKey"] = TestRegistry.EncryptionKey,
            ["Registry__Artifacts__OutageGrace"] = TestRegistry.Moment,

            // Whatever the machine's own environment says, nothing is exported.
            [AzureMonitor.ConnectionSetting] = null,
        };

    public static async Task<PublishedWorker> StartAsync(
        Dictionary<string, string?> settings,
        string? assembly = null,
        HostStandIn? host = null
    )
    {
        host ??= new HostStandIn();
        var folder = Path.GetDirectoryName(assembly ??= await Registry.Value)!;
        var process = await LaunchAsync(host, settings, assembly);
        try
        {
            await host.ReplyAsync("startStream");
            host.Send(new { workerInitRequest = new { functionAppDirectory = folder } });
            var url = new Uri(
                (string)Succeeded(await host.ReplyAsync("workerInitResponse"))["capabilities"]!["HttpUri"]!
            );
            var functions = await LoadFunctionsAsync(host, folder);
            await WaitUntilListeningAsync(url);
            return new PublishedWorker(host, process, url, functions);
        }
        catch (Exception error)
        {
            var printed = process.Output + process.Error;
            process.Dispose();
            await host.DisposeAsync();
            throw new InvalidOperationException($"The worker did not start. It printed:\n{printed}", error);
        }
    }

    public Task FireBlobTriggerAsync(string container, string name) =>
        InvokeAsync(
            functions.Single(function => function.Type == "blobTrigger"),
            new
            {
                modelBindingData = new
                {
                    version = "1.0",
                    source = "AzureStorageBlobs",
                    contentType = "application/json",
                    content = JsonSerializer.SerializeToUtf8Bytes(
                        new
                        {
                            Connection = "AzureWebJobsStorage",
                            ContainerName = container,
                            BlobName = name,
                        }
                    ),
                },
            }
        );

    public Task FireTimerAsync() =>
        InvokeAsync(
            functions.Single(function => function.Type == "timerTrigger"),
            new { json = """{"IsPastDue":false}""" }
        );

    public Task FireQueueTriggerAsync(string queue, string message) =>
        InvokeAsync(
            functions.Single(function => (string?)function.Trigger["queueName"] == queue),
            new { @string = message }
        );

    public async ValueTask DisposeAsync()
    {
        process.Dispose();
        await host.DisposeAsync();
    }

    /// <summary>
    /// The host picks the first matching function by name, tells the worker, and proxies the request to it.
    /// </summary>
    protected override async Task<HttpResponseMessage> DeliverAsync(HttpRequestMessage request)
    {
        var function = functions
            .Where(function =>
                function.Type == "httpTrigger"
                && function.Trigger["methods"]!
                    .AsArray()
                    .Any(method => request.Method == new HttpMethod((string)method!))
            )
            .OrderBy(function => function.Name, StringComparer.OrdinalIgnoreCase)
            .First(function =>
                new TemplateMatcher(TemplateParser.Parse((string)function.Trigger["route"]!), []).TryMatch(
                    request.RequestUri!.AbsolutePath,
                    new RouteValueDictionary()
                )
            );

        var id = Guid.NewGuid().ToString();
        request.Headers.Add("x-ms-invocation-id", id);
        var invocation = InvokeAsync(function, new { http = new { } }, id);
        var response = await base.DeliverAsync(request);
        await invocation;
        return response;
    }

    private static async Task<ImmutableArray<IndexedFunction>> LoadFunctionsAsync(HostStandIn host, string folder)
    {
        host.Send(new { functionsMetadataRequest = new { functionAppDirectory = folder } });
        var indexed = ImmutableArray.CreateBuilder<IndexedFunction>();
        foreach (
            var metadata in Succeeded(await host.ReplyAsync("functionMetadataResponse"))[
                "functionMetadataResults"
            ]!.AsArray()
        )
        {
            var id = (string)metadata!["functionId"]!;
            host.Send(new { functionLoadRequest = new { functionId = id, metadata } });
            indexed.Add(
                new IndexedFunction(
                    id,
                    (string)metadata["name"]!,
                    JsonNode.Parse((string)metadata["rawBindings"]![0]!)!
                )
            );
        }

        foreach (var function in indexed)
            Succeeded(await host.ReplyAsync("functionLoadResponse", function.Id));
        return indexed.ToImmutable();
    }

    /// <summary>The worker names its address before its web server has started.</summary>
    private static async Task WaitUntilListeningAsync(Uri url)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, url.Port);
                return;
            }
            catch (SocketException) when (attempt < 20_000)
            {
                await Task.Delay(3);
            }
        }
    }

    private static JsonNode Succeeded(JsonNode reply) =>
        (string?)reply["result"]?["status"] == "Success"
            ? reply
            : throw new InvalidOperationException($"The worker reported a failure: {reply["result"]}");

    private async Task InvokeAsync(IndexedFunction function, object data, string? id = null)
    {
        id ??= Guid.NewGuid().ToString();
        host.Send(
            new
            {
                invocationRequest = new
                {
                    invocationId = id,
                    functionId = function.Id,
                    inputData = new[] { new { name = function.Parameter, data } },
                    traceContext = new { },
                },
            }
        );
        Succeeded(await host.ReplyAsync("invocationResponse", id));
    }
}
