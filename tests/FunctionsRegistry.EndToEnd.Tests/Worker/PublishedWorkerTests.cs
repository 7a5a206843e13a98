using System.Text.RegularExpressions;
using FunctionsRegistry.EndToEnd.Tests.Ui;
using FunctionsRegistry.Functions;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

public sealed class PublishedWorkerTests
{
    [Fact]
    public async Task The_published_worker_indexes_its_functions_serves_HTTP_and_runs_its_triggers()
    {
        var settings = await PublishedWorker.SettingsAsync();
        settings["Registry__RepairInterval"] = "00:10:00";
        await using var worker = await PublishedWorker.StartAsync(settings);

        Assert.Equal(
            FunctionCatalog
                .WithTrigger<HttpTriggerAttribute>()
                .Select(function => $"{function.Name} {function.Trigger.Route}")
                .Order(),
            worker
                .Functions.Where(function => function.Type == "httpTrigger")
                .Select(function => $"{function.Name} {function.Trigger["route"]}")
                .Order()
        );
        var blob = worker.Functions.Single(function => function.Type == "blobTrigger").Trigger;
        Assert.Equal("versions/{name} EventGrid", $"{blob["path"]} {blob["source"]}");
        var timer = worker.Functions.Single(function => function.Type == "timerTrigger").Trigger;
        Assert.Equal("0 */10 * * * * true", $"{timer["schedule"]} {timer["useMonitor"]}");

        await worker.SendAsync("GET", "/health", token: "").Expect(200);
        await worker.SendAsync("GET", "/v1/graphs", token: "").ExpectProblem(401, "MISSING_TOKEN");
        var target = await worker.CreateTargetAsync(graph: "shop", name: "dev");
        Assert.Equal("shop", (await target.GetAsync("").Expect(200))["graph"]);
        await target
            .PublishAsync("type Query { a: Int }", token: await target.TokenAsync("read"))
            .ExpectProblem(403, "FORBIDDEN");
        await target.PublishAsync("""type Query { a: Int b: Int @tag(name: "internal") }""").Expect(201);
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }, query: "").Expect(201);

        var key = await target.CdnKeyAsync("public");
        await target.FetchAsync("contracts/public/sdl", key).Expect(404);
        await worker.FireBlobTriggerAsync("versions", $"{target.Id}/2.json");
        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("contracts/public/sdl", key));

        await target.PublishAsync("""type Query { a: Int c: Int }""").Expect(201);
        await worker.FireTimerAsync();
        Assert.Equal("type Query { a: Int c: Int }", await target.FetchSdlAsync("contracts/public/sdl", key));

        await worker.FireQueueTriggerAsync(
            "webjobs-blobtrigger-poison",
            $$"""{"Type":"BlobTrigger","BlobType":"BlockBlob","ContainerName":"versions","BlobName":"{{target.Id}}/2.json"}"""
        );

        Assert.Equal("/ui", (await worker.SendAsync("GET", "/", token: "").Expect(302)).Headers["Location"]);
        var console = await Visitor.SignInAsync(worker);
        Assert.Contains("Published the schema", (await console.GetAsync(target.Pages()).Expect(200)).Text);

        Assert.Equal(
            "Admin token",
            (await worker.SendAsync("POST", "/graphql", new { query = "{ whoAmI { title } }" }).Expect(200))[
                "data.whoAmI.title"
            ]
        );

        // Only the local host may call loopback.
        await target
            .SendAsync("PUT", "", new { upstream = new { url = "http://127.0.0.1:1/graphql" } })
            .ExpectProblem(400, "INVALID_URL");
    }

    [Fact]
    public async Task A_setting_has_the_host_poll_for_blobs()
    {
        var settings = await PublishedWorker.SettingsAsync();
        settings["Registry__BlobTrigger"] = "polling";
        await using var worker = await PublishedWorker.StartAsync(settings);

        Assert.Equal(
            $"{BlobTriggerSource.LogsAndContainerScan}",
            (string?)worker.Functions.Single(function => function.Type == "blobTrigger").Trigger["source"]
        );
    }

    [Fact]
    public async Task A_first_artifact_read_loads_neither_the_composer_nor_GraphQL_NET_nor_the_console()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync("type Query { a: Int }", "service=a&url=https://a.example").Expect(201);
        var key = await target.CdnKeyAsync();
        var settings = await PublishedWorker.SettingsAsync();
        (settings["AzureWebJobsStorage"], settings["DOTNET_STARTUP_HOOKS"]) = (
            (await TestRegistry.SharedAsync()).Storage,
            typeof(StartupHook).Assembly.Location
        );
        await using var worker = await PublishedWorker.StartAsync(settings);
        var cold = target with { Registry = worker };

        await cold.FetchAsync("supergraph", key).Expect(200);
        await Eventually.GetAsync(
            () => Task.FromResult(worker.Output),
            loaded => loaded.Contains("Loaded BCrypt", StringComparison.Ordinal)
        );

        // ASP.NET Core's own Razor assemblies are not listed, since even an empty worker loads them.
        Assert.Empty(
            Regex
                .Matches(worker.Output, @"Loaded (FunctionsRegistry\.(Federation|Web)|GraphQL|OpenTelemetry).*")
                .Select(match => match.Value)
        );

        await cold.CheckAsync("type Query { a: Int }", "service=a").Expect(200);
        await Eventually.GetAsync(
            () => Task.FromResult(worker.Output),
            loaded => loaded.Contains("Loaded FunctionsRegistry.Federation", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("Loaded GraphQL", worker.Output);

        await worker.SendAsync("POST", "/graphql", new { query = "{ whoAmI { title } }" }).Expect(200);
        await Eventually.GetAsync(
            () => Task.FromResult(worker.Output),
            loaded => loaded.Contains("Loaded GraphQL", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Registry__AdminToken")]
    [InlineData("Registry__EncryptionKey")]
    public async Task It_refuses_to_start_without_a_secret(string setting)
    {
        var settings = await PublishedWorker.SettingsAsync();
        settings[setting] = null;
        await using var host = new HostStandIn();
        using var worker = await PublishedWorker.LaunchAsync(host, settings);

        var result = await worker.FinishAsync();

        Assert.NotEqual(0, result.ExitCode);
        Assert.Contains($"Set {setting}", result.Output + result.Error);
    }
}
