namespace FunctionsRegistry.EndToEnd.Tests.Contracts;

/// <summary>
/// Introspection has no tags or other marks. By whichever way it comes, it must not undo what they hide.
/// </summary>
public sealed class LostMarksTests : IAsyncLifetime
{
    private const string Sdl = """type Query { ok: Int salary: Int @tag(name: "internal") }""";
    private const string Other = """type Query { other: Int cost: Int @tag(name: "internal") }""";

    private static readonly object NoInternal = new { excludeTags = new[] { "internal" } };

    private TestTarget target = null!;
    private string introspection = null!;

    public async Task InitializeAsync()
    {
        target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        await target.SaveContractAsync("public", NoInternal).Expect(201);
        introspection = (await target.GetAsync("/versions/latest/introspection")).Text;
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Introspection_is_rejected_when_its_lack_of_tags_would_show_something()
    {
        var report = await target.PublishAsync(introspection).Expect(422);

        Assert.Equal(["NEWLY_EXPOSED Query.salary"], report.Each("errors", "code", "coordinate"));
    }

    [Fact]
    public async Task Introspection_is_not_stored_as_an_invalid_version_for_the_next_change_to_serve()
    {
        await target.PublishAsync(introspection, "allowInvalid=true").Expect(422);
        var byHive = await PublishAsHiveAsync(target, introspection);
        await target.SaveContractAsync("other", new { hideOperations = new[] { "mutation" } }).Expect(201);

        Assert.Equal("SchemaPublishError", byHive["data.schemaPublish.__typename"]);
        Assert.DoesNotContain("salary", await ServedAsync(target));
    }

    [Fact]
    public async Task Introspection_is_still_known_for_what_it_is_after_being_pushed_as_a_revision()
    {
        await target.SendAsync("PUT", "/revisions/r1", introspection).Expect(201);

        var report = await target.SendAsync("POST", "/versions?revision=r1").Expect(422);

        Assert.Equal(["NEWLY_EXPOSED Query.salary"], report.Each("errors", "code", "coordinate"));
    }

    [Fact]
    public async Task Introspection_is_rejected_when_what_it_shows_is_past_the_changes_that_a_report_lists()
    {
        var report = await target
            .PublishAsync(await IntrospectAsync(Sdl.Replace("ok: Int", $"ok: Int {HidingTests.ManyFields()}")))
            .Expect(422);

        Assert.Equal(["NEWLY_EXPOSED public"], report.Each("errors", "code", "contract"));
    }

    [Fact]
    public async Task Introspection_is_still_known_for_what_it_is_when_promoted_from_a_target_without_contracts()
    {
        var dev = target with { Name = "dev" };
        await dev.SendAsync("PUT", "", new { }).Expect(201);
        await dev.PublishAsync(introspection).Expect(201);

        var report = await target.SendAsync("POST", "/promotions", new { fromTarget = "dev" }).Expect(422);

        Assert.Equal(["NEWLY_EXPOSED Query.salary"], report.Each("errors", "code", "coordinate"));
    }

    [Fact]
    public async Task Introspection_is_rejected_as_the_first_schema_of_a_contract_that_hides_by_marks()
    {
        var fresh = await TestRegistry.NewTargetAsync();
        await fresh.SaveContractAsync("public", NoInternal).Expect(201);

        var report = await fresh.PublishAsync(introspection).Expect(422);

        Assert.Equal(["NEWLY_EXPOSED public"], report.Each("errors", "code", "contract"));
    }

    [Fact]
    public async Task Introspection_is_still_known_for_what_it_is_after_fnreg_has_made_SDL_of_it()
    {
        var dev = target with { Name = "dev" };
        await dev.SendAsync("PUT", "", new { }).Expect(201);
        using var user = new CliUser(dev);
        await user.RunAsync("publish", user.Write("schema.json", introspection)).Exits(0);

        var report = await target.SendAsync("POST", "/promotions", new { fromTarget = "dev" }).Expect(422);

        Assert.Equal(["NEWLY_EXPOSED Query.salary"], report.Each("errors", "code", "coordinate"));
    }

    [Theory]
    [InlineData("""{"restricted": {"tags": ["internal"]}}""")]
    [InlineData("""{"excludeTags": ["unused"], "restricted": {"tags": ["internal"]}}""")]
    public async Task Introspection_does_not_lift_a_restriction(string definition)
    {
        await target.SaveContractAsync("public", definition).Expect(200);

        var report = await target.PublishAsync(introspection).Expect(422);

        Assert.Equal(["NEWLY_EXPOSED public"], report.Each("errors", "code", "contract"));
    }

    [Fact]
    public async Task Introspection_is_rejected_though_what_it_would_show_is_new()
    {
        var renamed = await IntrospectAsync(Sdl.Replace("salary", "wage"));

        Assert.Equal(
            ["NEWLY_EXPOSED public"],
            (await target.CheckAsync(renamed).Expect(422)).Each("errors", "code", "contract")
        );
        Assert.Equal(
            ["NEWLY_EXPOSED public"],
            (await target.PublishAsync(renamed).Expect(422)).Each("errors", "code", "contract")
        );
    }

    [Fact]
    public async Task Another_service_that_has_the_mark_does_not_vouch_for_an_introspected_one()
    {
        var graph = await TestRegistry.NewTargetAsync("federation");
        await graph.SaveContractAsync("public", NoInternal).Expect(201);

        var together = await graph
            .PublishAsync(new { services = new[] { Service("a", introspection), Service("b", Other) } })
            .Expect(422);
        await graph.PublishAsync(Other, "service=b&url=https://b.example").Expect(201);
        var inTurn = await graph.PublishAsync(introspection, "service=a&url=https://a.example").Expect(422);

        Assert.All([together, inTurn], report =>
            Assert.Equal(("NEWLY_EXPOSED", "a"), (report["errors.0.code"], report["errors.0.services.0"]))
        );
    }

    [Fact]
    public async Task Introspection_that_was_held_back_before_there_was_a_contract_is_not_served_by_a_later_change()
    {
        var graph = await TestRegistry.NewTargetAsync("federation");
        await graph.PublishAsync(new { services = new[] { Service("a", Sdl), Service("b", Other) } }).Expect(201);
        await graph.PublishAsync("type Query { other: Missing }", "service=b&allowInvalid=true").Expect(201);
        await graph.PublishAsync(introspection, "service=a&allowInvalid=true").Expect(201);
        await graph.SaveContractAsync("public", NoInternal).Expect(201);

        var report = await graph.PublishAsync(Other, "service=b").Expect(422);
        await PublishAsHiveAsync(graph, Other, "b");
        await graph.SaveContractAsync("public", new { excludeTags = new[] { "internal", "beta" } }).Expect(200);

        Assert.Equal(("NEWLY_EXPOSED", "a"), (report["errors.0.code"], report["errors.0.services.0"]));
        Assert.Equal("true", (await graph.GetAsync("/versions/latest"))["composable"]);
        Assert.DoesNotContain("salary", await ServedAsync(graph));
        await graph.PublishAsync(Sdl.Replace("ok", "mended"), "service=a&wait=true").Expect(201);
        Assert.Equal("type Query { mended: Int other: Int }", await ServedAsync(graph));
    }

    [Fact]
    public async Task Introspection_that_does_not_compose_is_not_stored_to_hold_back_the_other_services()
    {
        var graph = await TestRegistry.NewTargetAsync("federation");
        await graph.PublishAsync("type Query { ok: String }", "service=b&url=https://b.example").Expect(201);
        await graph.SaveContractAsync("public", NoInternal).Expect(201);

        var report = await graph
            .PublishAsync(introspection, "service=a&url=https://a.example&allowInvalid=true")
            .Expect(422);

        Assert.Equal(["FIELD_TYPE_MISMATCH", "NEWLY_EXPOSED"], report.Each("errors", "code"));
        await graph.PublishAsync(Other, "service=b").Expect(201);
    }

    [Fact]
    public async Task Introspection_can_be_promoted_once_its_sender_says_that_it_has_lost_nothing()
    {
        var dev = target with { Name = "dev" };
        await dev.SendAsync("PUT", "", new { }).Expect(201);
        await dev.PublishAsync(introspection).Expect(201);

        await dev.PublishAsync(new { sdl = introspection, introspected = false }).Expect(201);
        await dev.PublishAsync(introspection).Expect(200);

        var report = await target.SendAsync("POST", "/promotions", new { fromTarget = "dev" }).Expect(201);
        Assert.Contains("NEWLY_EXPOSED Query.salary", report.Each("warnings", "code", "coordinate"));
    }

    [Theory]
    [InlineData("""{"includeTags": ["public"]}""")]
    [InlineData("""{"includeTags": ["public"], "excludeTags": ["internal"]}""")]
    public async Task Introspection_is_not_served_past_a_contract_that_it_breaks_for_that_one_to_show_once_mended(
        string definition
    )
    {
        await target.PublishAsync(Sdl.Replace("ok: Int", "ok: Int @tag(name: \"public\")")).Expect(201);
        await target.SaveContractAsync("public", definition).Expect(200);

        await PublishAsHiveAsync(target, introspection);
        await target.SaveContractAsync("public", NoInternal).Expect(200);

        Assert.Equal("type Query { ok: Int }", await ServedAsync(target));
    }

    [Fact]
    public async Task Introspection_does_not_replace_SDL_that_has_something_inaccessible()
    {
        var plain = await TestRegistry.NewTargetAsync();
        await plain.PublishAsync("type Query { ok: Int salary: Int @inaccessible }").Expect(201);

        var report = await plain.PublishAsync(introspection).Expect(422);

        Assert.Contains("`@inaccessible`", report["errors.0.message"]);
    }

    [Fact]
    public async Task Introspection_passes_where_no_mark_hides_and_a_contract_that_comes_later_is_warned_of_it()
    {
        var plain = await TestRegistry.NewTargetAsync();
        await plain.SaveContractAsync("readers", new { hideOperations = new[] { "mutation" } }).Expect(201);
        await plain.PublishAsync(Sdl).Expect(201);
        await plain.PublishAsync(introspection).Expect(201);

        var saved = await plain.SaveContractAsync("public", NoInternal).Expect(201);

        Assert.Contains("NEWLY_EXPOSED public", saved.Each("warnings", "code", "contract"));
        Assert.DoesNotContain("NEWLY_EXPOSED readers", saved.Each("warnings", "code", "contract"));
    }

    private static object Service(string name, string sdl) =>
        new
        {
            name,
            sdl,
            url = $"https://{name}.example",
        };

    private static async Task<string> IntrospectAsync(string sdl)
    {
        var elsewhere = await TestRegistry.NewTargetAsync();
        await elsewhere.PublishAsync(sdl).Expect(201);
        return (await elsewhere.GetAsync("/versions/latest/introspection")).Text;
    }

    /// <summary>Hive's way stores an invalid version, and serves what builds of it.</summary>
    private static Task<Answer> PublishAsHiveAsync(TestTarget to, string sdl, string? service = null) =>
        to.Registry.SendAsync(
            "POST",
            "/graphql",
            new
            {
                query = "mutation ($input: SchemaPublishInput!) { schemaPublish(input: $input) { __typename } }",
                variables = new
                {
                    input = new
                    {
                        target = new { byId = to.Id },
                        author = "a",
                        commit = "c",
                        sdl,
                        service,
                        url = service is null ? null : $"https://{service}.example",
                    },
                },
            }
        );

    private static async Task<string> ServedAsync(TestTarget of) =>
        await of.FetchSdlAsync("contracts/public/sdl", await of.CdnKeyAsync("public"));
}
