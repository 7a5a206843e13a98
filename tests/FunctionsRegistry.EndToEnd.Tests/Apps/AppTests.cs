using FunctionsRegistry.Core.Features.Apps;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Apps;

public sealed class AppTests
{
    private const string Sdl = """type Query { a: Int, secret: Int @tag(name: "internal") }""";

    private static readonly object Contract = new { excludeTags = new[] { "internal" } };

    [Fact]
    public async Task Documents_are_served_from_activation_to_retirement()
    {
        var target = await PublishedAsync(await TestRegistry.SharedAsync());
        var key = await target.CdnKeyAsync();
        await target.UploadAsync("Web/1.0", ("h", "{ a }")).ExpectProblem(404, "APP_NOT_FOUND");
        var created = await target.SendAsync("PUT", "/apps/Web/1.0").Expect(201);
        await target.UploadAsync("Web/1.0").Expect(200);
        await target.SendAsync("POST", "/apps/Web/1.0/activation").ExpectProblem(409, "APP_EMPTY");
        await target.UploadAsync("Web/1.0", ("sha256:b", "{ secret }"), ("a", "{ a }")).Expect(200);
        await target.UploadAsync("Web/1.0", ("a", "query Later { a } # ü")).Expect(200);
        await target.FetchAsync("apps/Web/1.0/a", key).Expect(404);
        await target.FetchAsync("apps/Web/1.0", key).Expect(404);
        await target.SendAsync("POST", "/apps/Web/1.0/retirement").ExpectProblem(409, "APP_PENDING");

        Assert.Equal("2", (await target.SendAsync("POST", "/apps/Web/1.0/activation").Expect(200))["documentCount"]);
        Assert.Equal("query Later { a } # ü", (await target.FetchAsync("apps/Web/1.0/a", key).Expect(200)).Text);
        Assert.Equal("{ secret }", (await target.GetAsync("/apps/Web/1.0/documents/sha256:b").Expect(200)).Text);
        Assert.Equal(
            $$"""{"id":"{{created["id"]}}","appName":"Web","appVersion":"1.0","documentHashes":["a","sha256:b"],"isActive":true}""",
            (await target.FetchAsync("apps/Web/1.0", key).Expect(200)).Text
        );
        await target.FetchAsync("apps/Web/1.0/unknown", key).Expect(404);
        await target.FetchAsync("apps/web/1.0/a", key).Expect(404);
        await target.UploadAsync("Web/1.0", ("c", "{ a }")).ExpectProblem(409, "APP_ACTIVE");
        Assert.Equal("active", (await target.SendAsync("PUT", "/apps/Web/1.0").Expect(200))["status"]);

        await target.SendAsync("POST", "/apps/Web/1.0/retirement").Expect(200);
        await target.FetchAsync("apps/Web/1.0/a", key).Expect(404);
        Assert.Equal("false", (await target.FetchAsync("apps/Web/1.0", key).Expect(200))["isActive"]);
        await target.SendAsync("POST", "/apps/Web/1.0/activation").ExpectProblem(409, "APP_RETIRED");

        await target.SendAsync("PUT", "/apps/Web/2.0").Expect(201);
        var first = await target.GetAsync("/apps?limit=1").Expect(200);
        Assert.Equal(["Web 1.0 retired"], first.Each("items", "name", "version", "status"));
        Assert.Equal(
            ["Web 2.0 pending"],
            (await target.GetAsync($"/apps?cursor={first["nextCursor"]}").Expect(200)).Each(
                "items",
                "name",
                "version",
                "status"
            )
        );
    }

    [Fact]
    public async Task An_upload_with_a_fault_names_each_and_stores_nothing()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.SendAsync("PUT", "/apps/a~b/1").ExpectProblem(400, "INVALID_NAME");
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target.UploadAsync("web/1", ("h", "{ a }")).ExpectProblem(409, "NO_SCHEMA");
        await target.PublishAsync(Sdl).Expect(201);

        var refused = await target
            .UploadAsync(
                "web/1",
                ("good", "{ a }"),
                ("field", "{\n  b }"),
                ("two", "query A { a } query B { a }"),
                ("a/b", "{ a }"),
                ("good", "{ secret }"),
                ("big", new string(' ', 1 << 20) + "{ a }")
            )
            .Expect(422);

        Assert.Equal(
            [
                "1 field INVALID_GRAPHQL 2",
                "2 two INVALID_DOCUMENT",
                "3 INVALID_DOCUMENT",
                "4 good INVALID_DOCUMENT",
                "5 big LIMIT_EXCEEDED",
            ],
            refused.Each("errors", "index", "hash", "code", "line")
        );
        Assert.Equal("0", (await target.GetAsync("/apps/web/1"))["documentCount"]);
    }

    [Fact]
    public async Task The_uploads_of_a_deployment_are_limited_together()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:AppBytes"] = "1500" }, FireTriggers = false }
        );
        var target = await PublishedAsync(registry);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target.UploadAsync("web/1", ("first", "{ a }".PadRight(1000))).Expect(200);

        await target
            .UploadAsync("web/1", ("second", "{ a }".PadRight(1000)))
            .ExpectProblem(413, "LIMIT_EXCEEDED", "Registry__Limits__AppBytes");

        Assert.Equal("1", (await target.GetAsync("/apps/web/1"))["documentCount"]);
    }

    [Fact]
    public async Task Only_full_and_gateway_tokens_open_documents()
    {
        var target = await PublishedAsync(await TestRegistry.SharedAsync());
        await target.SaveContractAsync("partners", Contract).Expect(201);
        await target.SaveContractAsync("others", Contract).Expect(201);
        await target.DeployAsync("web/1", ("h", "{ secret }"));
        var (full, gateway, plain) = (
            await target.CdnKeyAsync(),
            await target.CdnKeyAsync("partners", gateway: true),
            await target.CdnKeyAsync("partners")
        );
        async Task<int[]> StatusesAsync(string key) =>
            await Task.WhenAll(
                from place in new[] { "", "contracts/partners/", "contracts/others/" }
                from path in new[] { "apps/web/1/h", "apps/web/1" }
                select target
                    .FetchAsync(place + path, key)
                    .ContinueWith(answer => answer.Result.Status, TaskScheduler.Default)
            );

        Assert.Equal<int[]>([200, 200, 200, 200, 200, 200], await StatusesAsync(full));
        Assert.Equal<int[]>([200, 200, 200, 200, 403, 403], await StatusesAsync(gateway));
        Assert.All(await StatusesAsync(plain), status => Assert.Equal(403, status));
        Assert.All(await StatusesAsync(await (await TestRegistry.NewTargetAsync()).CdnKeyAsync()), status =>
            Assert.Equal(403, status)
        );

        await target.SendAsync("DELETE", "/contracts/partners");
        Assert.All(await StatusesAsync(gateway), status => Assert.Equal(403, status));
        Assert.Equal<int[]>([200, 200, 404, 404, 200, 200], await StatusesAsync(full));
    }

    [Fact]
    public async Task Thousands_of_documents_take_few_calls_and_another_instance_follows_retirement()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var writer = await TestRegistry.StartAsync(new() { FireTriggers = false });
        await using var reader = await TestRegistry.StartAsync(
            new()
            {
                Storage = writer.Storage,
                Clock = clock,
                FireTriggers = false,
            }
        );
        var target = await PublishedAsync(writer);
        static string Body(int number) => $"query Q{number} {{ a }} # {new string('x', 200)}";
        writer.Probe.Calls.Clear();
        await target.DeployAsync("web/1", Enumerable.Range(0, 5000).Select(number => ($"h{number}", Body(number))));
        Assert.InRange(writer.Probe.Calls.Count, 1, 40);

        var documents = reader.Get<PersistedDocuments>();
        for (var number = 0; number < 5000; number++)
            Assert.Equal(Body(number), await documents.FindAsync(target.Id, $"web~1~h{number}"));
        Assert.InRange(reader.Probe.Calls.Count, 3, 8);
        Assert.Null(await documents.FindAsync(target.Id, "web~1"));
        Assert.Null(await documents.FindAsync(Guid.NewGuid(), "web~1~h1"));

        var (read, key) = (target with { Registry = reader }, await target.CdnKeyAsync());
        await read.FetchAsync("apps/web/1/h1", key).Expect(200);
        reader.Probe.Calls.Clear();
        await read.FetchAsync("apps/web/1/h2", key).Expect(200);
        Assert.Empty(reader.Probe.Calls);

        await target.SendAsync("POST", "/apps/web/1/retirement").Expect(200);
        clock.Advance(TimeSpan.FromSeconds(2));
        await read.FetchAsync("apps/web/1/h1", key).Expect(404);
    }

    [Fact]
    public async Task An_outage_keeps_an_active_document_served_and_revives_no_retired_one()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock, FireTriggers = false });
        var target = await PublishedAsync(registry);
        var key = await target.CdnKeyAsync();
        foreach (var app in new[] { "web/1", "web/2" })
        {
            await target.DeployAsync(app, ("h", "{ a }"));
            await target.FetchAsync($"apps/{app}/h", key).Expect(200);
        }

        await target.SendAsync("POST", "/apps/web/1/retirement").Expect(200);
        registry.Probe.TakeDown();
        clock.Advance(TimeSpan.FromMinutes(5));

        await target.FetchAsync("apps/web/2/h", key).Expect(200);
        await target.FetchAsync("apps/web/1/h", key).Expect(503);
    }

    [Fact]
    public async Task An_upload_that_lands_during_activation_is_served()
    {
        var uploader = await TestRegistry.SharedAsync();
        await using var activator = await TestRegistry.StartAsync(
            new() { Storage = uploader.Storage, FireTriggers = false }
        );
        var target = await PublishedAsync(uploader);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target.UploadAsync("web/1", ("early", "{ a }")).Expect(200);
        var late = new Lazy<Answer>(() => target.UploadAsync("web/1", ("late", "{ a }")).Result);
        activator.Probe.Fault = call =>
            call.Method == "PUT"
            && call.Path.StartsWith("content/", StringComparison.Ordinal)
            && late.Value.Status != 200
                ? StorageFault.Before
                : StorageFault.None;

        await (target with { Registry = activator }).SendAsync("POST", "/apps/web/1/activation").Expect(200);

        Assert.True(late.IsValueCreated);
        Assert.Equal(
            """["early","late"]""",
            (await target.GetAsync("/apps/web/1")).At("documentHashes")!.ToJsonString()
        );
    }

    [Fact]
    public async Task A_check_names_the_active_documents_that_it_would_break()
    {
        var target = await PublishedAsync(await TestRegistry.SharedAsync());
        await target.SaveContractAsync("partners", Contract).Expect(201);
        await target.DeployAsync("web/1", ("a", "{ a }"), ("both", "{ a secret }"), ("other", "{ secret }"));
        await target.DeployAsync("old/1", ("a", "{ a }"));
        await target.SendAsync("POST", "/apps/old/1/retirement").Expect(200);
        await target.SendAsync("PUT", "/apps/next/1").Expect(201);
        await target.UploadAsync("next/1", ("a", "{ a }")).Expect(200);
        var without = Sdl.Replace("a: Int", "b: Int");

        var report = await target.CheckAsync(without).Expect(422);
        var markdown = await target.SendAsync("POST", "/checks", without, null, ("Accept", "text/markdown"));

        Assert.Equal(
            [""" ["web~1~a","web~1~both"]""", """partners ["web~1~a"]"""],
            report
                .At("changes")!
                .AsArray()
                .Where(change => change!["affectedDocuments"] is not null)
                .Select(change => $"{change!["contract"]} {change["affectedDocuments"]!.ToJsonString()}")
        );
        Assert.Contains(
            "### Persisted documents that would break\n\n- `web~1~a`, by `Query.a`\n- `web~1~both`, by `Query.a`\n",
            markdown.Text
        );
    }

    private static async Task<TestTarget> PublishedAsync(RegistryClient registry)
    {
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        return target;
    }
}
