using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.Publishing;

public sealed class PublishTests
{
    [Fact]
    public async Task A_publish_reports_its_changes_and_enters_the_history()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int b: Int }").Expect(201);

        var report = await target
            .PublishAsync("type Query { a: Int c: Int }", "author=Ada&commit=abc%27123")
            .Expect(201);

        Assert.Equal(("published", "true"), (report["status"], report["valid"]));
        Assert.Equal(
            ["FIELD_ADDED safe Query.c", "FIELD_REMOVED breaking Query.b"],
            report.Each("changes", "type", "severity", "coordinate").Order()
        );
        var version = await target.GetAsync($"/versions/{report["versionId"]}").Expect(200);
        Assert.Equal(
            ("2", "Ada", "abc'123", report["changes"]),
            (version["number"], version["author"], version["commit"], version["changes"])
        );
        Assert.Equal([report["versionId"]!], (await target.GetAsync("/versions?commit=abc%27123")).Each("items", "id"));
        Assert.Equal("type Query { a: Int b: Int }", SdlText.Compact((await target.GetAsync("/versions/1/sdl")).Text));
        await target.GetAsync($"/versions/{Guid.NewGuid()}").ExpectProblem(404, "VERSION_NOT_FOUND");
    }

    [Fact]
    public async Task Every_form_of_a_file_is_the_same_schema()
    {
        const string Sdl = "type Query {\n  \"\"\"\n  Café 😀\n  C:\\new\n  \"\"\"\n  a: Int\n  b: Int\n}\n";
        var target = await TestRegistry.NewTargetAsync();
        var first = await target.PublishAsync(Sdl).Expect(201);
        var introspection = (await target.GetAsync("/versions/latest/introspection").Expect(200)).Text;
        static byte[] Marked(Encoding encoding) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes(Sdl.ReplaceLineEndings("\r\n"))];
        object[] forms =
        [
            Marked(Encoding.UTF8),
            Marked(Encoding.Unicode),
            Marked(Encoding.BigEndianUnicode),
            Encoding.Unicode.GetBytes(Sdl),
            introspection,
            $$"""{"data": {{introspection}}}""",
            new { data = new { _service = new { sdl = Sdl } } },
            new { sdl = Sdl },
            new { sdl = introspection },
            """type Query { b: Int "Caf\u00e9 \u{1F600}\nC:\\new" a: Int } # reordered""",
        ];

        foreach (var form in forms)
        {
            var report = await target.PublishAsync(form).Expect(200);
            Assert.Equal(("unchanged", first["versionId"]), (report["status"], report["versionId"]));
        }
    }

    [Fact]
    public async Task FailOnBreaking_refuses_only_breaking_changes()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int b: Int }");

        var refused = await target.PublishAsync("type Query { a: Int }", "failOnBreaking=true").Expect(422);
        await target.PublishAsync("type Query { a: Int b(size: Int! = 20): Int }", "failOnBreaking=true").Expect(201);

        Assert.Equal(
            ("rejected", "BREAKING_CHANGES", "Query.b"),
            (refused["status"], refused["errors.0.code"], refused["changes.0.coordinate"])
        );
        Assert.Equal(2, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task An_invalid_version_can_be_stored_but_is_never_served_or_compared_with()
    {
        const string Broken = "type Query { a: Missing }";
        var target = await TestRegistry.NewTargetAsync();
        var key = await target.CdnKeyAsync();
        await target.PublishAsync("type Query { a: Int }");

        var stored = await target.PublishAsync(Broken, "allowInvalid=true").Expect(201);

        Assert.Equal("false", stored["valid"]);
        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("sdl", key));
        await target.FetchAsync($"version/{stored["versionId"]}/sdl", key).Expect(404);
        await target.PublishAsync(Broken).Expect(422);
        Assert.Equal("false", (await target.PublishAsync(Broken, "allowInvalid=true").Expect(200))["valid"]);
        await target.PublishAsync("type Query {", "allowInvalid=true").Expect(422);
        Assert.Equal(
            ["FIELD_TYPE_CHANGED"],
            (await target.PublishAsync("type Query { a: ID }").Expect(201)).Each("changes", "type")
        );
    }

    [Fact]
    public async Task Metadata_is_served_until_a_publish_leaves_it_out()
    {
        const string Sdl = "type Query { a: Int }";
        var target = await TestRegistry.NewTargetAsync();
        var key = await target.CdnKeyAsync();

        await target.PublishAsync(new { sdl = Sdl, metadata = new { team = "shop" } }).Expect(201);
        Assert.Equal("""{"team":"shop"}""", (await target.FetchAsync("metadata", key)).Text);

        await target.PublishAsync(Sdl).Expect(201);
        await target.FetchAsync("metadata", key).Expect(404);
    }

    [Fact]
    public async Task A_repeated_request_takes_effect_once_even_after_other_publishes()
    {
        var target = await TestRegistry.NewTargetAsync();
        Task<Answer> SendAsync() =>
            target.SendAsync("POST", "/versions", "type Query { a: Int }", null, ("Idempotency-Key", "build-7"));
        var first = await SendAsync().Expect(201);
        await target.PublishAsync("type Query { b: Int }").Expect(201);

        Assert.Equal(first.Text, (await SendAsync().Expect(201)).Text);
        Assert.Equal(2, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Simultaneous_publishes_on_two_instances_each_build_on_the_one_before()
    {
        await using var one = await TestRegistry.StartAsync();
        await using var two = await TestRegistry.StartAsync(new() { Storage = one.Storage });
        var target = await one.CreateTargetAsync();

        var reports = await Task.WhenAll(
            Enumerable
                .Range(0, 10)
                .Select(i =>
                    (target with { Registry = i % 2 == 0 ? one : two })
                        .PublishAsync($"type Query {{ f{i}: Int }}")
                        .Expect(201)
                )
        );

        var history = await target.GetAsync("/versions");
        Assert.Equal(reports.Select(report => report["versionId"]).Order(), history.Each("items", "id").Order());
        var fields = history
            .Each("items", "id")
            .Reverse()
            .Select(id => $"Query.f{Array.FindIndex(reports, report => report["versionId"] == id)}")
            .ToList();
        for (var number = 2; number <= 10; number++)
            Assert.Equal(
                [$"FIELD_ADDED {fields[number - 1]}", $"FIELD_REMOVED {fields[number - 2]}"],
                (await target.GetAsync($"/versions/{number}")).Each("changes", "type", "coordinate").Order()
            );
    }

    [Fact]
    public async Task Promotion_and_rollback_copy_the_schema_and_keep_the_destinations_contracts()
    {
        var production = await TestRegistry.NewTargetAsync();
        var staging = await production.Registry.CreateTargetAsync(graph: production.Graph, name: "staging");
        var first = await production.PublishAsync("""type Query { a: Int x: Int @tag(name: "internal") }""");
        await production.SaveContractAsync("public", new { excludeTags = new[] { "internal" } });
        await staging.PublishAsync("""type Query { a: Int b: Int y: Int @tag(name: "internal") }""", "commit=c2");
        var key = await production.CdnKeyAsync("public");

        await production.SendAsync("POST", "/promotions?wait=true", new { fromTarget = "staging" }).Expect(201);
        Assert.Equal("type Query { a: Int b: Int }", await production.FetchSdlAsync("contracts/public/sdl", key));
        await production.SendAsync("POST", "/promotions", new { fromTarget = "staging" }).Expect(200);

        // The copy stands on its own.
        await staging.SendAsync("DELETE", "").Expect(204);
        var rollback = await production
            .SendAsync("POST", "/promotions?wait=true", new { versionId = first["versionId"] })
            .Expect(201);
        Assert.Equal("type Query { a: Int }", await production.FetchSdlAsync("contracts/public/sdl", key));
        Assert.Contains("FIELD_REMOVED Query.b public", rollback.Each("changes", "type", "coordinate", "contract"));
        Assert.Equal(
            ["promote", "promote c2", "saveContract", "publish"],
            (await production.GetAsync("/versions")).Each("items", "action", "commit")
        );

        var foreign = await (await TestRegistry.NewTargetAsync()).PublishAsync("type Query { secret: Int }");
        await production
            .SendAsync("POST", "/promotions", new { versionId = foreign["versionId"] })
            .ExpectProblem(404, "VERSION_NOT_FOUND");
    }
}
