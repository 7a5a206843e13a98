using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Webhooks;

public sealed class WebhookTests : IAsyncLifetime
{
    private const string Secret = "webhook-secret";
    private const string Sdl = """type Query { a: Int x: Int @tag(name: "internal") }""";
    private const string Hostile = "**bold** <!channel> <b>[a](https://b.example)</b>\n::error::oops";

    private Receiver receiver = null!;

    public async Task InitializeAsync() => receiver = await Receiver.StartAsync();

    public async Task DisposeAsync() => await receiver.DisposeAsync();

    [Fact]
    public async Task Each_event_arrives_once_and_signed_however_often_it_is_raised()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } });
        await SaveAsync(target).Expect(201);
        var published = await target.PublishAsync(new { sdl = Sdl, commit = Hostile }).Expect(201);
        await target.CheckAsync(Sdl).Expect(200);
        var failed = await target.CheckAsync("type Query { b: Int }").Expect(422);

        await Task.WhenAll(
            registry.FireBlobTriggerAsync(target, 2),
            registry.FireBlobTriggerAsync(target, 2),
            registry.FireTimerAsync()
        );
        var listed = await DeliveriesAsync(target, states => states is ["delivered", "delivered", "delivered"]);

        var requests = receiver.Requests.OrderBy(request => request["event"]).ToList();
        Assert.Equal(
            [
                $"check.failed {failed["checkId"]}",
                $"contract.built {published["versionId"]}public",
                $"version.created {published["versionId"]}",
            ],
            requests.Select(request =>
                $"{request.Headers["X-Registry-Event"]} {request["versionId"]}{request["checkId"]}{request["contract"]}"
            )
        );
        Assert.Equal(
            listed.Each("items", "id").Order(),
            requests.Select(request => request.Headers["X-Registry-Delivery"]).Order()
        );
        Assert.All(requests, request =>
            Assert.Equal(
                $"sha256={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), request.Bytes))}",
                request.Headers["X-Registry-Signature-256"]
            )
        );
        Assert.Equal((Hostile, "Query.a"), (requests[2]["commit"], requests[0]["changes.0.coordinate"]));
    }

    [Fact]
    public async Task A_failing_delivery_backs_off_keeps_its_id_and_is_given_up_in_the_end()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false, Clock = clock });
        var target = await registry.CreateTargetAsync();
        receiver.Respond = Receiver.With(500, "secret page");
        await SaveAsync(target, path: "/hook/path-secret?token=url-secret");
        await target.CheckAsync("type Query {");

        for (var attempts = 1; attempts < 8; attempts++)
        {
            var waiting = await Eventually.GetAsync(
                () => target.GetAsync("/webhooks/ci/deliveries"),
                answer => answer[$"items.0.attempts.{attempts - 1}"] is not null
            );
            await registry.FireTimerAsync();
            Assert.Equal(attempts, receiver.Requests.Count);
            clock.SetUtcNow(waiting.At("items.0.nextAttemptAt")!.GetValue<DateTimeOffset>());
            await registry.FireTimerAsync();
        }

        var listed = await DeliveriesAsync(target, states => states is ["failed"]);
        Assert.Equal(Enumerable.Repeat("500", 8), listed.Each("items.0.attempts", "status"));
        Assert.Single(receiver.Requests.DistinctBy(request => request.Headers["X-Registry-Delivery"] + request.Text));
        var seen =
            listed.Text
            + (await target.GetAsync("/webhooks")).Text
            + registry.Log.Text
            + string.Concat((await StorageDump.ReadAsync(registry.Storage)).Values);
        Assert.All(new[] { "secret page", "path-secret", "url-secret", Secret }, secret =>
            Assert.DoesNotContain(secret, seen)
        );
    }

    [Fact]
    public async Task A_retry_needs_no_timer()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        receiver.Respond = context => Receiver.With(receiver.Requests.Count == 1 ? 503 : 202)(context);
        await SaveAsync(target);

        await target.CheckAsync("type Query {");

        var listed = await DeliveriesAsync(target, states => states is ["delivered"]);
        Assert.Equal(["503", "202"], listed.Each("items.0.attempts", "status"));
    }

    [Fact]
    public async Task The_timer_makes_an_attempt_that_has_no_message()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var first = await TestRegistry.StartAsync(new() { FireTriggers = false, Clock = clock });
        var target = await first.CreateTargetAsync();
        receiver.Respond = Receiver.With(500);
        await SaveAsync(target);
        await target.CheckAsync("type Query {");
        await Eventually.GetAsync(
            () => target.GetAsync("/webhooks/ci/deliveries"),
            answer => answer["items.0.attempts.0"] is not null
        );
        await first.DisposeAsync();

        receiver.Respond = Receiver.With(200);
        clock.Advance(TimeSpan.FromSeconds(1));
        await using var second = await TestRegistry.StartAsync(
            new()
            {
                Storage = first.Storage,
                FireTriggers = false,
                Clock = clock,
            }
        );
        await second.FireTimerAsync();

        Assert.Equal(
            "delivered",
            (await (target with { Registry = second }).GetAsync("/webhooks/ci/deliveries"))["items.0.state"]
        );
    }

    [Fact]
    public async Task A_Teams_workflow_gets_an_Adaptive_Card_at_its_signed_address()
    {
        const string Address =
            "/workflows/1/triggers/manual/paths/invoke?api-version=1&sp=%2Ftriggers%2Fmanual%2Frun&sig=a-b_c";
        var (target, called) = (await TestRegistry.NewTargetAsync(), "");
        receiver.Respond = context =>
        {
            called = $"{context.Request.Path}{context.Request.QueryString}";
            return Receiver.With(202)(context);
        };
        await target
            .SendAsync("PUT", "/webhooks/chat", new { url = receiver.Url + Address, format = "teams" })
            .Expect(201);

        Assert.Equal("true", (await target.SendAsync("POST", "/webhooks/chat/test"))["ok"]);

        var message = receiver.Requests.Single();
        Assert.Equal(Address, called);
        Assert.Equal(
            ("message", "application/vnd.microsoft.card.adaptive"),
            (message["type"], message["attachments.0.contentType"])
        );
    }

    [Fact]
    public async Task A_receiver_that_never_answers_holds_up_neither_publishes_nor_artifacts()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["WebhookTimeout"] = "01:00:00" } }
        );
        var target = await registry.CreateTargetAsync();
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } });
        var key = await target.CdnKeyAsync("public");
        receiver.Respond = Receiver.Never;
        await SaveAsync(target, events: ["version.created"]);

        // More versions than the trigger runs at once.
        for (var i = 1; i <= 10; i++)
        {
            await target.PublishAsync($"type Query {{ f{i}: Int }}").Expect(201);
            await receiver.WaitForAsync(i);
            Assert.Equal($"type Query {{ f{i}: Int }}", await target.FetchSdlAsync("contracts/public/sdl", key));
        }
    }

    [Theory]
    [InlineData(
        "slack",
        "blocks.1.text",
        "plain_text",
        "Commit: **bold** &lt;!channel&gt; &lt;b&gt;[a](https://b.example)&lt;/b&gt; ::error::oops"
    )]
    [InlineData(
        "teams",
        "attachments.0.content.body.2.inlines.0",
        "TextRun",
        "Commit: **bold** <!channel> <b>[a](https://b.example)</b> ::error::oops"
    )]
    public async Task In_a_chat_a_users_words_stay_text(string format, string element, string type, string text)
    {
        var target = await TestRegistry.NewTargetAsync();
        var saved = await target
            .SendAsync("PUT", "/webhooks/chat", new { url = $"{receiver.Url}/services/path-secret", format })
            .Expect(201);

        await target.PublishAsync(new { sdl = Sdl, commit = Hostile });

        var message = (await receiver.WaitForAsync(1))[0];
        Assert.Equal(type, message[$"{element}.type"]);
        Assert.EndsWith(text, message[$"{element}.text"]);
        Assert.Equal(1, message.Text.AsSpan().Count("**bold**"));
        Assert.DoesNotContain("path-secret", saved.Text);
    }

    [Fact]
    public async Task A_webhook_can_be_tried_replaced_and_deleted()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target
            .SendAsync("PUT", "/webhooks/ci", new { url = receiver.Url })
            .ExpectProblem(400, "INVALID_FIELD", "`secret`");
        await SaveAsync(target, events: ["published"]).ExpectProblem(400, "INVALID_FIELD", "`version.created`");
        await SaveAsync(target).Expect(201);
        await SaveAsync(target, events: ["check.failed"]).Expect(200);

        Assert.Equal("true", (await target.SendAsync("POST", "/webhooks/ci/test"))["ok"]);
        receiver.Respond = Receiver.With(302);
        Assert.Contains("302", (await target.SendAsync("POST", "/webhooks/ci/test"))["reason"]);
        Assert.Equal(
            ["ping failed", "ping delivered"],
            (await target.GetAsync("/webhooks/ci/deliveries")).Each("items", "event", "state")
        );
        Assert.Equal(2, receiver.Requests.Count);

        await target.SendAsync("DELETE", "/webhooks/ci").Expect(204);
        await target.GetAsync("/webhooks/ci").ExpectProblem(404, "WEBHOOK_NOT_FOUND");
    }

    private static Task<Answer> DeliveriesAsync(TestTarget target, Func<string[], bool> hasStates) =>
        Eventually.GetAsync(
            () => target.GetAsync("/webhooks/ci/deliveries"),
            answer => hasStates(answer.Each("items", "state"))
        );

    private Task<Answer> SaveAsync(TestTarget target, string[]? events = null, string path = "") =>
        target.SendAsync(
            "PUT",
            "/webhooks/ci",
            new
            {
                url = receiver.Url + path,
                secret = Secret,
                events,
            }
        );
}
