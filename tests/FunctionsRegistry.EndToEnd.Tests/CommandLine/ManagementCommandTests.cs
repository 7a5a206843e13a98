using FunctionsRegistry.Core.Platform.Encryption;

namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

public sealed class ManagementCommandTests
{
    private const string Schema = """type Query { a: Int cost: Int @tag(name: "internal") }""";

    [Fact]
    public async Task Graphs_and_targets_are_created_once_and_deleted_only_when_confirmed()
    {
        using var user = new CliUser(await TestRegistry.SharedAsync());
        var graph = $"g{Guid.NewGuid():N}";
        user.Variables["UPSTREAM_KEY"] = "upstream-secret";

        await user.RunAsync("graph", "create", graph, "--kind", "federation").Exits(0, "Created the federation graph");
        await user.RunAsync("target", "create", $"{graph}/dev").Exits(0, "Created", "/artifacts/v1/");
        await user.RunAsync(
                "target",
                "upstream",
                "http://127.0.0.1:1/graphql",
                "-H",
                "X-Key: ${env.UPSTREAM_KEY}",
                "-t",
                $"{graph}/dev"
            )
            .Exits(0);
        await user.RunAsync("target", "create", $"{graph}/dev").Exits(0, "already there");
        await user.RunAsync("target", "show", $"{graph}/dev").Exits(0, "upstream.url", "X-Key");
        await user.RunAsync("target", "upstream", "--remove", "-t", $"{graph}/typo")
            .Exits(1, $"create it with `fnreg target create {graph}/typo`.");
        Assert.DoesNotContain("typo", (await user.RunAsync("target", "list", graph).Exits(0, "dev")).Output);
        await user.RunAsync("graph", "list").Exits(0, graph);

        await user.RunAsync("target", "delete", $"{graph}/dev").Exits(2, "Pass --yes");
        user.HasTerminal = true;
        await user.PipeAsync("y\n", "target", "delete", $"{graph}/dev").Exits(1, "Nothing was deleted");
        await user.PipeAsync($"{graph}/dev\n", "target", "delete", $"{graph}/dev").Exits(0, "Deleted");
        await user.RunAsync("graph", "delete", graph, "--yes").Exits(0);
        await user.RunAsync("graph", "show", graph).Exits(1, $"create it with `fnreg graph create {graph}`");
    }

    [Fact]
    public async Task A_contract_is_previewed_saved_and_opened_by_its_token()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        await target.PublishAsync(Schema).Expect(201);

        Assert.Equal(
            "type Query { a: Int }",
            SdlText.Compact((await user.RunAsync("contract", "preview", "--exclude-tag", "internal").Exits(0)).Output)
        );
        await user.RunAsync("contract", "preview", "--exclude-tag", "internal", "--explain")
            .Exits(0, "Query.cost", "excluded tag `internal`");
        await user.RunAsync("contract", "preview", "--include-tag", "nothing").Exits(1, "error");
        await user.RunAsync("contract", "set", "partners", "--include-tag", "nothing").Exits(1, "Rejected");
        await user.RunAsync("contract", "set", "partners", "--exclude-tag", "internal", "--wait")
            .Exits(0, "Created the contract `partners`");
        await user.RunAsync("contract", "list").Exits(0, "partners  built");

        await user.RunAsync("cdn-token", "create", "acme", "--contract", "").Exits(2, "cannot be the name");
        var key = (
            await user.RunAsync("cdn-token", "create", "acme", "--contract", "partners", "--expires", "30d").Exits(0)
        ).Output.TrimEnd('\n');
        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("contracts/partners/sdl", key));
        Assert.DoesNotContain(key, (await user.RunAsync("cdn-token", "list").Exits(0, "acme", "partners")).Output);
        await user.RunAsync("cdn-token", "revoke", "acme").Exits(0, "Revoked");
        await target.FetchAsync("contracts/partners/sdl", key).Expect(403);

        await user.RunAsync("contract", "delete", "partners", "-y").Exits(0);
        await user.RunAsync("contract", "show", "partners").Exits(1);
    }

    [Fact]
    public async Task Every_field_of_a_definition_has_a_flag_and_comes_back_through_a_file()
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync());
        string[] flags =
        [
            "--rules",
            "expose",
            "--show-directive",
            "open",
            "--hide-directive",
            "shut,closed",
            "--unlisted-directive",
            "quiet",
            "--hide-operation",
            "mutation",
            "--inherit-arguments",
            "--cascade",
            "false",
            "--remove-unreachable-types",
            "--restricted-tag",
            "paid",
            "--restricted-directive",
            "premium",
            "--restricted-message",
            "Ask us",
            "--schema-introspection",
            "false",
            "--type-introspection",
            "false",
            "--anonymous",
            "--persisted-documents-only",
        ];
        var expected = JsonNode.Parse(
            """
            {
              "rules": "expose", "includeTags": [], "excludeTags": [], "showDirectives": ["open"], "hideDirectives": ["shut", "closed"], "unlistedDirectives": ["quiet"],
              "hideOperations": ["mutation"], "inheritArguments": true, "cascade": false, "removeUnreachableTypes": true,
              "restricted": {"tags": ["paid"], "directives": ["premium"], "message": "Ask us"},
              "introspection": {"schema": false, "type": false}, "anonymous": true, "persistedDocumentsOnly": true
            }
            """
        )!;

        await user.RunAsync(["contract", "set", "first", .. flags]).Exits(0);
        var shown = await user.RunAsync("contract", "show", "first", "--format", "json").Exits(0);
        await user.PipeAsync(shown.Output, "contract", "set", "second", "-d", "-", "--hide-directive", "more").Exits(0);

        var saved = (await user.RunAsync("contract", "show", "second", "--format", "json").Exits(0)).Json().AsObject();
        expected["hideDirectives"]!.AsArray().Add("more");
        Assert.All(["id", "name", "state", "cdnUrl"], name => Assert.True(saved.Remove(name)));
        Assert.True(JsonNode.DeepEquals(expected, saved), saved.ToJsonString());
    }

    [Fact]
    public async Task A_token_does_what_it_was_given_until_it_is_revoked()
    {
        var target = await TestRegistry.NewTargetAsync();
        using CliUser admin = new(target),
            holder = new(target);
        holder.Variables["FNREG_TOKEN"] = (
            await admin
                .RunAsync("token", "create", "ci", "--permission", "read,check", "--expires", "2999-01-31")
                .Exits(0)
        ).Output;

        await holder.PipeAsync(Schema, "check", "-").Exits(0);
        await holder.PipeAsync(Schema, "publish", "-").Exits(1, "publish");
        await admin.RunAsync("token", "list").Exits(0, "read, check", "2999-01-31 00:00Z");
        await admin.RunAsync("token", "create", "ci", "--permission", "write").Exits(2, "takes read, check");
        await admin
            .RunAsync("token", "create", "ci", "--permission", "read", "--expires", "01/02/2999")
            .Exits(2, "is not a time");
        await admin.RunAsync("token", "revoke", "ci").Exits(0);
        await holder.PipeAsync(Schema, "check", "-").Exits(2, "did not accept FNREG_TOKEN");
    }

    [Fact]
    public async Task A_webhook_is_signed_with_a_secret_that_is_never_an_argument()
    {
        await using var receiver = await Receiver.StartAsync();
        using var user = new CliUser(await TestRegistry.NewTargetAsync());
        user.Variables["CHAT"] = $"{receiver.Url}/secret-path";

        await user.RunAsync("webhook", "set", "ci", "--url", receiver.Url).Exits(2, "--secret-env NAME");
        await user.PipeAsync(
                "hook-secret\n",
                "webhook",
                "set",
                "ci",
                "--url",
                receiver.Url,
                "--secret-stdin",
                "--event",
                "check.failed"
            )
            .Exits(0, "Created");
        await user.RunAsync("webhook", "set", "chat", "--url-env", "CHAT", "--payload", "slack").Exits(0);
        await user.RunAsync("webhook", "test", "ci").Exits(0, "200");
        var ping = Assert.Single(receiver.Requests);
        Assert.Equal($"sha256={Secrets.Sign(ping.Bytes, "hook-secret")}", ping.Headers["X-Registry-Signature-256"]);

        receiver.Respond = Receiver.With(500);
        await user.RunAsync("webhook", "test", "ci").Exits(1, "500");
        await user.RunAsync("webhook", "deliveries", "ci").Exits(0, "delivered", "failed");
        Assert.DoesNotContain(
            "secret",
            (await user.RunAsync("webhook", "list").Exits(0, "slack", "check.failed")).Output
        );
        await user.RunAsync("webhook", "delete", "ci").Exits(0);
        await user.RunAsync("webhook", "show", "ci").Exits(1, "no webhook `ci`");
    }

    [Fact]
    public async Task A_composer_is_tried_set_and_removed()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        using var user = new CliUser(target);
        var url = new Uri(target.Registry.Url, "/compose").AbsoluteUri;
        user.Variables["SECRET"] = TestRegistry.ComposeSecret;

        await user.PipeAsync("wrong", "composer", "test", "--url", url, "--secret-stdin").Exits(1);
        Assert.DoesNotContain(
            "typed-here",
            (
                await user.RunAsync("composer", "set", "--url", url, "--secret-env", "typed-here")
                    .Exits(2, "is not set")
            ).Error
        );
        await user.RunAsync("composer", "set", "--url", url, "--secret-env", "SECRET").Exits(0);
        await user.RunAsync("composer", "test").Exits(0);
        await user.RunAsync("composer", "show").Exits(0, url);
        await user.RunAsync("composer", "delete", target.Graph).Exits(0, "built-in");
        await user.RunAsync("composer", "show").Exits(1);
    }
}
