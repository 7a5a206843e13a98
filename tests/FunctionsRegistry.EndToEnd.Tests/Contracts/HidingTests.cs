using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Contracts;

/// <summary>No trigger runs here, so whatever is hidden was hidden before the call answered.</summary>
public sealed class HidingTests : IAsyncLifetime
{
    private const string Sdl =
        """type Query { ok: Int old: Int @tag(name: "old") beta: Int @tag(name: "beta") salary: Int @tag(name: "internal") }""";

    private static readonly object NoBeta = new { excludeTags = new[] { "internal", "beta" } };

    private TestRegistry registry = null!;
    private TestTarget target = null!;
    private string key = null!;

    public async Task InitializeAsync()
    {
        registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        target = await registry.CreateTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        key = await target.CdnKeyAsync("public");
    }

    public async Task DisposeAsync() => await registry.DisposeAsync();

    [Fact]
    public async Task A_new_tag_or_a_narrower_definition_hides_at_once()
    {
        await target.PublishAsync(Sdl.Replace("\"old\"", "\"internal\"")).Expect(201);
        Assert.Equal("type Query { ok: Int beta: Int }", await ServedAsync());

        await target.SaveContractAsync("public", NoBeta, query: "").Expect(200);
        Assert.Equal("type Query { ok: Int }", await ServedAsync());
    }

    [Theory]
    [InlineData("""type Query { ok: Int unreleased: Int beta: Int @tag(name: "beta") }""")]
    [InlineData("type Query { unreleased: Missing }")]
    public async Task An_edit_is_cut_from_what_is_served_while_the_newest_version_is_held_back(string held)
    {
        await target.SaveContractAsync("other", new { includeTags = new[] { "old" } }).Expect(201);
        await target.PublishAsync(held, "allowInvalid=true").Expect(201);

        var edited = await target.SaveContractAsync("public", NoBeta, query: "").Expect(200);

        Assert.Equal(("false", "type Query { ok: Int old: Int }"), (edited["valid"], await ServedAsync()));
        Assert.Equal(
            ["FIELD_REMOVED Query.beta", "CONTRACT_DEFINITION_CHANGED "],
            edited.Each("changes", "type", "coordinate")
        );
    }

    [Fact]
    public async Task Taking_a_tag_off_warns_of_what_it_shows_but_a_new_field_does_not()
    {
        var report = await target
            .CheckAsync(Sdl.Replace("@tag(name: \"internal\")", "fresh: Fresh") + " type Fresh { id: ID }")
            .Expect(200);

        Assert.Equal(
            ["public This shows what the contract has hidden until now: `Query.salary`."],
            report
                .At("warnings")!
                .AsArray()
                .Where(warning => (string?)warning!["code"] == "NEWLY_EXPOSED")
                .Select(warning => $"{warning!["contract"]} {warning["message"]}")
        );
    }

    [Fact]
    public async Task A_definition_hides_even_in_a_graph_that_only_an_earlier_release_composed()
    {
        var old = await registry.CreateTargetAsync("federation");
        await old.PublishAsync(Sdl, "service=a&url=https://a.example").Expect(201);
        await old.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        var partner = await old.CdnKeyAsync("public");

        // No release accepts this text, so it stands for one that a later release refuses.
        var (versions, refused) = (registry.Get<VersionStore>(), Content.Of($"{Sdl} scalar Unused @unknown"));
        var head = (await versions.HeadAsync(old.Id))!;
        await registry.Get<ContentStore>().PutAsync(old.Id, refused);
        Assert.True(
            await versions.TryCommitAsync(
                head with
                {
                    Summary = head.Summary with { Id = VersionIds.Create(3), Number = 3 },
                    Services = [head.Services[0] with { Sdl = refused.Hash }],
                    Served = head.Served! with { Number = 3 },
                }
            )
        );

        await old.SaveContractAsync("public", NoBeta, query: "").Expect(200);
        Assert.Equal("type Query { ok: Int old: Int }", await old.FetchSdlAsync("contracts/public/sdl", partner));

        await old.SaveContractAsync("public", new { excludeTags = new[] { "internal", "beta", "old" } }, query: "")
            .Expect(200);
        Assert.Equal("type Query { ok: Int }", await old.FetchSdlAsync("contracts/public/sdl", partner));
    }

    [Fact]
    public async Task Saving_a_contract_as_it_is_cuts_it_again_if_an_earlier_release_cut_it_otherwise()
    {
        var definition = new { excludeTags = new[] { "internal" } };
        Assert.Equal("unchanged", (await target.SaveContractAsync("public", definition).Expect(200))["status"]);

        await OverlookAsync(Sdl.Replace("\"old\"", "\"internal\""));

        Assert.Equal(
            "published",
            (await target.SaveContractAsync("public", definition, query: "").Expect(200))["status"]
        );
        Assert.Equal("type Query { ok: Int beta: Int }", await ServedAsync());
        Assert.Equal("unchanged", (await target.SaveContractAsync("public", definition).Expect(200))["status"]);
    }

    [Fact]
    public async Task Saving_a_contract_as_it_is_says_so_if_it_no_longer_builds()
    {
        await OverlookAsync("""type Query { ok: Int pay: Pay } type Pay @tag(name: "internal") { sum: Int }""");

        var report = await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(422);

        Assert.Contains("Query.pay", report["errors.0.message"]);
    }

    [Fact]
    public async Task A_query_that_waited_for_its_guard_is_judged_by_what_was_hidden_meanwhile()
    {
        await using var cold = await TestRegistry.StartAsync(
            new() { Storage = registry.Storage, FireTriggers = false }
        );
        var there = target with { Registry = cold };
        cold.Probe.Fault = call =>
        {
            if (call.Path.StartsWith("content/", StringComparison.Ordinal))
            {
                cold.Probe.Restore();
                there.SaveContractAsync("public", NoBeta, query: "").Expect(200).GetAwaiter().GetResult();
            }

            return StorageFault.None;
        };

        var answer = await there.FetchAsync("contracts/public/graphql?query={beta}", key);

        Assert.Equal("GRAPHQL_VALIDATION_FAILED", answer["errors.0.extensions.code"]);
    }

    [Fact]
    public async Task What_this_instance_has_hidden_stays_hidden_when_storage_fails_before_the_next_read()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var instance = await TestRegistry.StartAsync(
            new()
            {
                Storage = registry.Storage,
                FireTriggers = false,
                Clock = clock,
            }
        );
        var there = target with { Registry = instance };
        Assert.Contains("beta", await there.FetchSdlAsync("contracts/public/sdl", key));

        await there.SaveContractAsync("public", NoBeta, query: "").Expect(200);
        instance.Probe.TakeDown();

        Assert.Equal("type Query { ok: Int old: Int }", await there.FetchSdlAsync("contracts/public/sdl", key));
    }

    [Fact]
    public async Task An_instance_that_only_ran_the_trigger_goes_on_serving_what_it_holds_when_storage_fails()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var instance = await TestRegistry.StartAsync(
            new()
            {
                Storage = registry.Storage,
                FireTriggers = false,
                Clock = clock,
            }
        );
        var there = target with { Registry = instance };
        var held = await there.FetchSdlAsync("contracts/public/sdl", key);

        await target.PublishAsync(Sdl.Replace("ok", "renamed"), "wait=true").Expect(201);
        await instance.FireBlobTriggerAsync(target, 3);
        instance.Probe.TakeDown();

        Assert.Equal(held, await there.FetchSdlAsync("contracts/public/sdl", key));
    }

    [Fact]
    public async Task A_new_tag_hides_at_once_among_more_changes_than_a_report_lists()
    {
        await target.PublishAsync(Sdl.Replace("ok: Int", $"ok: Int {ManyFields()}"), "wait=true").Expect(201);

        await target.PublishAsync(Sdl.Replace("\"old\"", "\"internal\"")).Expect(201);

        Assert.Equal("type Query { ok: Int beta: Int }", await ServedAsync());
    }

    [Fact]
    public async Task What_becomes_inaccessible_leaves_the_contracts_at_once()
    {
        await target.PublishAsync(Sdl.Replace("old: Int", "old: Int @inaccessible")).Expect(201);

        Assert.Equal("type Query { ok: Int beta: Int }", await ServedAsync());
    }

    [Theory]
    [InlineData(
        """{"unlistedDirectives": ["staff"], "excludeTags": ["internal"]}""",
        "@staff",
        """@tag(name: "internal")"""
    )]
    [InlineData("""{"restricted": {"tags": ["internal"]}}""", "", """@tag(name: "internal")""")]
    public async Task What_callers_lose_while_the_SDL_stays_the_same_is_refused_at_once(
        string definition,
        string before,
        string after
    )
    {
        var other = await registry.CreateTargetAsync();
        await other.SaveContractAsync("partners", definition).Expect(201);
        await other.PublishAsync($"type Query {{ ok: Int plan: Int {before} }}", "wait=true").Expect(201);
        var partner = await other.CdnKeyAsync("partners");
        async Task<string> AskAsync() =>
            (await other.FetchAsync("contracts/partners/graphql?query={plan}", partner)).Text;
        Assert.Contains("upstream", await AskAsync());

        await other.PublishAsync($"type Query {{ ok: Int plan: Int {after} }}").Expect(201);

        Assert.DoesNotContain("upstream", await AskAsync());
    }

    [Fact]
    public async Task One_idempotency_key_on_two_different_requests_swallows_neither()
    {
        await target
            .SendAsync("POST", "/versions", Sdl.Replace("ok", "first"), null, ("Idempotency-Key", "job"))
            .Expect(201);
        await target
            .SendAsync("POST", "/versions", Sdl.Replace("ok", "second"), null, ("Idempotency-Key", "job"))
            .Expect(201);
        await target
            .SendAsync(
                "PUT",
                "/contracts/public",
                new { excludeTags = new[] { "internal", "old" } },
                null,
                ("Idempotency-Key", "job")
            )
            .Expect(200);
        await target.SendAsync("PUT", "/contracts/public", NoBeta, null, ("Idempotency-Key", "job")).Expect(200);

        Assert.Equal("type Query { second: Int old: Int }", await ServedAsync());
    }

    /// <summary>One more than a report lists, with names that come before the others.</summary>
    internal static string ManyFields() =>
        string.Join(' ', Enumerable.Range(0, 10_001).Select(number => $"a{number}: Int"));

    /// <summary>
    /// As if an earlier release had overlooked a tag: the services get this SDL, and the artifacts stay as they were
    /// cut.
    /// </summary>
    private async Task OverlookAsync(string sdl)
    {
        var (versions, builds, tagged) = (registry.Get<VersionStore>(), registry.Get<BuildStore>(), Content.Of(sdl));
        var head = (await versions.HeadAsync(target.Id))!;
        await registry.Get<ContentStore>().PutAsync(target.Id, tagged);
        await builds.AddAsync(target.Id, 3, (await builds.FindAsync(target.Id, 2))!);
        Assert.True(
            await versions.TryCommitAsync(
                head with
                {
                    Summary = head.Summary with { Id = VersionIds.Create(3), Number = 3 },
                    Services = [head.Services[0] with { Sdl = tagged.Hash }],
                    Contracts = [head.Contracts[0] with { Good = head.Contracts[0].Good! with { Number = 3 } }],
                    Served = head.Served! with { Number = 3 },
                }
            )
        );
    }

    private Task<string> ServedAsync() => target.FetchSdlAsync("contracts/public/sdl", key);
}
