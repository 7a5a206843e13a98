using System.Text;
using Azure.Storage.Queues;
using FunctionsRegistry.Functions.Webhooks;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

/// <summary>What the real Functions host needs of its worker, and the local host does not show.</summary>
public sealed class HostFitTests(HostFitTests.Running running) : IClassFixture<HostFitTests.Running>
{
    private const string PublicUrl = "https://schemas.example";

    private PublishedWorker Worker => running.Worker;

    [Fact]
    public async Task The_hosts_router_finds_an_artifact_behind_a_doubled_slash()
    {
        var target = await Worker.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        var key = ("X-Hive-CDN-Key", await target.CdnKeyAsync());

        foreach (var path in new[] { "/sdl", "//sdl", "///sdl" })
            Assert.Contains(
                "a: Int",
                (await Worker.SendAsync("GET", $"/artifacts/v1/{target.Id}{path}", null, "", key).Expect(200)).Text
            );
        await Worker.SendAsync("GET", "/artifacts/v1", null, "", key).Expect(404);
    }

    /// <summary>Like the host's proxy, this client reads no answer until it has sent the whole body.</summary>
    [Theory]
    [InlineData("/v1/graphs/large", TestRegistry.Admin, false, 413)]
    [InlineData("/v1/graphs/large", TestRegistry.Admin, true, 413)]
    [InlineData("/v1/graphs/large", "wrong", false, 401)]
    [InlineData("/ui/sign-in", "", false, 413)]
    public async Task A_huge_body_is_taken_to_its_end_and_refused(string path, string token, bool chunked, int status)
    {
        var method = path.StartsWith("/ui", StringComparison.Ordinal) ? "POST" : "PUT";
        (string, string)[] headers = chunked ? [("Transfer-Encoding", "chunked")] : [];

        var answer = await Worker.SendAsync(method, path, new byte[60_000_000], token, headers).Expect(status);

        Assert.NotEmpty(answer.Text);
    }

    [Fact]
    public async Task Behind_a_proxy_links_and_forms_go_by_the_public_address()
    {
        var target = await Worker.CreateTargetAsync();

        Assert.StartsWith($"{PublicUrl}/artifacts/", (await target.GetAsync(""))["cdnUrl"]);
        await Worker
            .SendAsync(
                "POST",
                "/ui/sign-in",
                $"do=sign-in&token={TestRegistry.Admin}",
                "",
                ("Origin", "https://other.example")
            )
            .Expect(403);
        await Worker
            .SendAsync("POST", "/ui/sign-in", $"do=sign-in&token={TestRegistry.Admin}", "", ("Origin", PublicUrl))
            .Expect(303);
    }

    [Fact]
    public async Task A_webhook_is_attempted_only_inside_the_queues_function_which_queues_the_retry()
    {
        // The worker refuses to call loopback, so each attempt fails at once and reaches nothing.
        var local = await TestRegistry.StartAsync(new() { Storage = running.Storage, FireTriggers = false });
        var target = await local.CreateTargetAsync();
        await using var receiver = await Receiver.StartAsync();
        await target.SendAsync("PUT", "/webhooks/ci", new { url = receiver.Url, secret = "secret" }).Expect(201);
        await local.DisposeAsync();
        target = target with { Registry = Worker };
        var queue = new QueueClient(running.Storage, StorageDeliveryQueue.Name);

        await target.CheckAsync("type Query {").Expect(422);

        for (var attempts = 0; attempts < 2; attempts++)
        {
            var message = (
                await Eventually.GetAsync(() => queue.ReceiveMessagesAsync(1), found => found.Value.Length > 0)
            ).Value[0];
            Assert.Equal(attempts, await AttemptsAsync());
            await Worker.FireQueueTriggerAsync(
                queue.Name,
                Encoding.UTF8.GetString(Convert.FromBase64String(message.MessageText))
            );
            Assert.Equal(attempts + 1, await AttemptsAsync());
            await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        }

        Assert.Equal(1, (await queue.GetPropertiesAsync()).Value.ApproximateMessagesCount);

        async Task<int> AttemptsAsync() =>
            (await target.GetAsync("/webhooks/ci/deliveries")).At("items.0.attempts")!.AsArray().Count;
    }

    public sealed class Running : IAsyncLifetime
    {
        internal PublishedWorker Worker { get; private set; } = null!;

        internal string Storage { get; private set; } = "";

        public async Task InitializeAsync()
        {
            var settings = await PublishedWorker.SettingsAsync();
            settings["Registry__PublicUrl"] = PublicUrl;
            (Storage, Worker) = (settings["AzureWebJobsStorage"]!, await PublishedWorker.StartAsync(settings));
        }

        public async Task DisposeAsync() => await Worker.DisposeAsync();
    }
}
