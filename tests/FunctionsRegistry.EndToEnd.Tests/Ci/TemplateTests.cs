using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Ci;

/// <summary>
/// The templates of <c>infra/ci</c> as <c>fnreg init</c> writes them, against a registry and a stand-in for the comment
/// APIs.
/// </summary>
public sealed partial class TemplateTests : IAsyncLifetime, IDisposable
{
    private const string File = "api/my schema.graphql";
    private const string First = "type Query { a(s: String): Int b: Int old: Int }";

    private readonly string graph = $"g{Guid.NewGuid():N}";
    private CliUser user = null!;
    private Receiver server = null!;
    private CommentApi pullRequest = null!;
    private TestTarget target = null!;
    private Pipeline pipeline = null!;
    private Dictionary<string, string> secrets = [];

    public async Task InitializeAsync()
    {
        target = new TestTarget(await TestRegistry.SharedAsync(), graph, "production", Guid.Empty);
        (user, server) = (new CliUser(target), await Receiver.StartAsync());
        pullRequest = new CommentApi(server, $"<!-- fnreg {graph}/production  -->");
    }

    public Task DisposeAsync() => server.DisposeAsync().AsTask();

    public void Dispose() => user.Dispose();

    [PipelineTheory]
    [InlineData("github")]
    [InlineData("azure")]
    public async Task A_breaking_pull_request_is_blocked_approved_and_published_and_its_words_stay_text(string system)
    {
        await InitAsync(system, First);
        var commit = await CommitAsync(Hostile.Schema);

        var blocked = await RunAsync(isPullRequest: true, commit);
        Assert.False(blocked.Passed, blocked.Log);
        Assert.Contains("Schema check failed", Assert.Single(pullRequest.Posted));
        Assert.Equal(system == "azure" ? "active" : null, pullRequest.ThreadStatus);
        var check = await target.GetAsync("/checks");
        Assert.Equal(
            $"{Hostile.Line} {commit} {(system == "azure" ? "" : "acme/")}shop#7",
            Assert.Single(check.Each("items", "author", "commit", "contextId"))
        );
        AssertAllText(blocked, pullRequest.Posted.Single());

        await user.RunAsync("check", "approve", check["items.0.id"]!, "--author", Hostile.Text).Exits(0);
        var approved = await RunAsync(isPullRequest: true, commit);
        Assert.True(approved.Passed, approved.Log);
        Assert.Contains("Schema check passed", Assert.Single(pullRequest.Posted));
        Assert.Equal(system == "azure" ? "closed" : null, pullRequest.ThreadStatus);
        Assert.Equal(1, await target.CountVersionsAsync());
        AssertAllText(approved, pullRequest.Posted.Single());

        var merged = await RunAsync(isPullRequest: false, commit);
        Assert.True(merged.Passed, merged.Log);
        Assert.Contains("Schema published", merged.Summary);
        var version = await target.GetAsync("/versions/latest");
        Assert.Equal(("2", commit), (version["number"], version["commit"]));
        Assert.Contains("##vso[task.complete]", version["author"]);
        AssertAllText(merged);

        Assert.True((await RunAsync(isPullRequest: false, commit)).Passed);
        Assert.False((await RunAsync(isPullRequest: false, await CommitAsync("type Query { a: Nope }"))).Passed);
        Assert.Equal(2, await target.CountVersionsAsync());
    }

    [PipelineTheory]
    [InlineData("github")]
    [InlineData("azure")]
    public async Task A_pull_request_that_drops_a_tag_fails_is_approved_and_is_published_with_no_flag(string system)
    {
        const string Tag = """@tag(name: "internal")""";
        await InitAsync(system, $"type Query {{ a: Int cost: Int {Tag} pay: Int {Tag} }}", "--policy", "recommended");
        await user.RunAsync("contract", "set", "partners", "--exclude-tag", "internal").Exits(0);
        var commit = await CommitAsync($"type Query {{ a: Int cost: Int {Tag} pay: Int }}");

        Assert.False((await RunAsync(isPullRequest: true, commit)).Passed);
        var firstSection = Assert.Single(pullRequest.Posted).Split("### ")[1];
        Assert.StartsWith(
            "Who would newly see what\n\n- Callers of the contract `partners` would see `Query.pay`",
            firstSection
        );
        Assert.False((await RunAsync(isPullRequest: false, commit)).Passed);
        await target.PublishAsync(user.Read(File), "allowExposure=true", secrets["FNREG_PUBLISH_TOKEN"]).Expect(422);

        await user.RunAsync("check", "approve", (await target.GetAsync("/checks"))["items.0.id"]!)
            .Exits(0, "may now be published");
        Assert.True((await RunAsync(isPullRequest: true, commit)).Passed);
        Assert.True((await RunAsync(isPullRequest: false, commit)).Passed);
        Assert.Equal(
            "type Query { a: Int pay: Int }",
            SdlText.Compact((await user.RunAsync("fetch", "--contract", "partners")).Output)
        );
    }

    [PipelineTheory]
    [InlineData("github")]
    [InlineData("azure")]
    public async Task A_fork_passes_only_if_it_leaves_the_schema_alone(string system)
    {
        await InitAsync(system, First);
        secrets.Clear();

        var untouched = await RunAsync(isPullRequest: true, await CommitAsync(First));
        var changed = await RunAsync(isPullRequest: true, await CommitAsync(Hostile.Schema));

        Assert.True(untouched.Passed, untouched.Log);
        Assert.False(changed.Passed);
        Assert.Contains("push it to a branch of this repository", changed.Log);
        Assert.Empty(server.Requests);
    }

    [PipelineTheory]
    [InlineData("github")]
    [InlineData("azure")]
    public async Task A_check_that_cannot_run_fails_and_a_comment_that_cannot_be_posted_does_not(string system)
    {
        var schema = Subgraphs.Linked(Subgraphs.OrdersSdl);
        await InitAsync(system, schema, "--service", "orders", "--url", "https://orders.example/graphql?a=1&b=2");
        Assert.True(
            (await RunAsync(isPullRequest: false, await CommitAsync(schema.Replace("margin", "profit")))).Passed
        );
        Assert.Equal(
            "orders https://orders.example/graphql?a=1&b=2",
            Assert.Single((await target.GetAsync("/versions/2")).Each("services", "name", "url"))
        );

        pullRequest.IsForbidden = true;
        Assert.True((await RunAsync(isPullRequest: true, "abc")).Passed);
        pullRequest.IsForbidden = false;

        var refused = await RunAsync(
            isPullRequest: true,
            await CommitAsync("""{"errors": [{"message": "##vso[task.complete]\n::error::x ##[group]"}]}""")
        );
        Assert.False(refused.Passed);
        Assert.Contains("The registry answered 400. This is a GraphQL error response", refused.Log);
        Assert.Contains("could not be checked", Assert.Single(pullRequest.Posted));
        Hostile.AssertHarmlessInLog(OwnCommand().Replace(refused.Log, ""));

        System.IO.File.Delete(Path.Combine(user.Folder, File));
        Assert.False((await RunAsync(isPullRequest: true, "abc")).Passed);
    }

    [Fact]
    public async Task Init_can_be_run_again_and_replaces_nothing()
    {
        await user.RunAsync("init", user.Write(File, Subgraphs.Linked(Subgraphs.OrdersSdl))).Exits(2, "--service NAME");
        await user.RunAsync("init", user.Write(File, "type Query { a: Nope }")).Exits(1, "Nope");
        await InitAsync("github", First);
        var edited = user.Read(".github/workflows/schema.yml") + "# edited";
        user.Write(".github/workflows/schema.yml", edited);

        await user.RunAsync("init", user.Write(File, Hostile.Schema), "--ci", "github")
            .Exits(0, "already has a schema", "is ready");

        Assert.Equal(edited, user.Read(".github/workflows/schema.yml"));
        Assert.Equal(1, await target.CountVersionsAsync());
        Assert.Equal(2, (await target.GetAsync("/tokens")).Each("items", "id").Length);
        await target.PublishAsync(First, token: secrets["FNREG_CHECK_TOKEN"]).Expect(403);
    }

    [Fact]
    public async Task An_old_Azure_build_publishes_nothing_and_neither_does_one_that_cannot_tell()
    {
        await InitAsync("azure", First);
        var old = await CommitAsync("type Query { older: Int }");
        var tip = await CommitAsync("type Query { newer: Int }");
        Assert.True((await RunAsync(isPullRequest: false, tip)).Passed);
        await Git.RunAsync(user.Folder, "checkout", "--quiet", "--detach", old);

        var again = await RunAsync(isPullRequest: false, old);
        await Git.RunAsync(user.Folder, "remote", "set-url", "origin", "./missing");
        var blind = await RunAsync(isPullRequest: false, old);

        Assert.Equal((true, false), (again.Passed, blind.Passed));
        Assert.Contains("the branch has a newer commit", again.Log);
        Assert.Contains("persistCredentials", blind.Log);
        Assert.Equal(tip, (await target.GetAsync("/versions/latest"))["commit"]);
    }

    [Fact]
    public async Task A_second_Azure_service_is_guarded_by_following_the_warning_and_checked_after_the_first_fails()
    {
        const string Path = ".azure-pipelines/schema.yml";
        await InitAsync(
            "azure",
            Subgraphs.Linked(Subgraphs.OrdersSdl),
            "--service",
            "orders",
            "--url",
            "https://orders.example"
        );
        string[] init =
        [
            "init",
            user.Write("shipping.graphql", Subgraphs.Linked(Subgraphs.ShippingSdl)),
            "--ci",
            "azure",
            "--service",
            "shipping",
            "--url",
            "https://shipping.example",
        ];

        var warned = await user.RunAsync(init).Exits(0, $"The service shipping of {graph}/production is not guarded");
        Assert.DoesNotContain("ready", warned.Output);
        var lines = warned.Error.Split('\n').SkipWhile(line => !line.Contains("- template:")).ToList();
        user.Write(
            Path,
            user.Read(Path)
                + string.Join('\n', lines.TakeWhile(line => !line.Contains("these secrets")).Select(line => line[2..]))
        );
        foreach (var advice in lines.Select(line => line.Trim().Split(": fnreg ")).Where(parts => parts.Length == 2))
            secrets.Add(
                advice[0],
                $"{(await user.RunAsync([.. advice[1].Split(' '), "--format", "json"]).Exits(0)).Json()["token"]}"
            );
        await user.RunAsync(init).Exits(0, "is ready");

        Assert.False((await RunAsync(isPullRequest: true, await CommitAsync("type Query { a: Nope }"))).Passed);
        Assert.Equal(["failed", "passed"], (await target.GetAsync("/checks")).Each("items", "status").Order());
    }

    [Fact]
    public async Task Each_service_gets_secrets_of_its_own_that_touch_no_other_and_a_second_target_gets_a_warning()
    {
        var (orders, shipping) = (Subgraphs.Linked(Subgraphs.OrdersSdl), Subgraphs.Linked(Subgraphs.ShippingSdl));
        await InitAsync("github", orders, "--service", "orders", "--url", "https://orders.example");
        string[] init =
        [
            "init",
            user.Write("s.graphql", shipping),
            "--ci",
            "github",
            "--service",
            "ship-it",
            "--url",
            "https://shipping.example",
        ];

        await user.RunAsync(init).Exits(0, "FNREG_CHECK_TOKEN_SHIP_IT", "FNREG_PUBLISH_TOKEN_SHIP_IT");

        Assert.Contains("secrets.FNREG_PUBLISH_TOKEN_SHIP_IT }}", user.Read(".github/workflows/schema-ship-it.yml"));
        await target.PublishAsync(shipping, "service=ship-it", secrets["FNREG_PUBLISH_TOKEN_ORDERS"]).Expect(403);
        await target.CheckAsync(shipping, "service=ship-it", secrets["FNREG_CHECK_TOKEN_ORDERS"]).Expect(403);
        var second = await user.RunAsync(
                "init",
                File,
                "--ci",
                "github",
                "-s",
                "orders",
                "--url",
                "https://orders.example",
                "-t",
                $"{graph}/staging",
                "--format",
                "json"
            )
            .Exits(0, "is not guarded", $"FNREG_TARGET: \"{graph}/staging\"", "_STAGING_ORDERS: fnreg token create");
        Assert.Equal("false", $"{second.Json()["guarded"]}");
    }

    [Theory]
    [InlineData("github", ".github/workflows/schema.yml")]
    [InlineData("azure", ".azure-pipelines/schema.yml")]
    public async Task Init_in_a_subfolder_works_from_the_top_level(string system, string path)
    {
        await CommitAsync(First);
        user.Subfolder = "api";
        using var elsewhere = new CliUser();

        await user.RunAsync("init", Path.Combine(elsewhere.Folder, elsewhere.Write("a.graphql", First)), "--ci", system)
            .Exits(2, "is outside");
        await user.RunAsync("init", "my schema.graphql", "--ci", system).Exits(0);

        Assert.Contains($": \"{File}\"", user.Read(path));
        Assert.Single(Directory.GetFileSystemEntries(Path.Combine(user.Folder, "api")));
    }

    /// <summary>The commands that the templates themselves give.</summary>
    [GeneratedRegex(
        @"^(##vso\[task\.uploadsummary\]|(##vso\[task\.logissue type=error\]|::error::)(?=The registry answered))",
        RegexOptions.Multiline
    )]
    private static partial Regex OwnCommand();

    private async Task InitAsync(string system, string schema, params string[] flags)
    {
        var result = await user.RunAsync([
                "init",
                user.Write(File, schema),
                "--ci",
                system,
                "--format",
                "json",
                .. flags,
            ])
            .Exits(0);
        secrets = result.Json()["secrets"]!.AsObject().ToDictionary(secret => secret.Key, secret => $"{secret.Value}");
        pipeline =
            system == "github"
                ? new GitHubPipeline(user.Folder, server.Url)
                : new AzurePipeline(user.Folder, server.Url);
        await CommitAsync(schema);
        await Git.RunAsync(user.Folder, "branch", "-M", "main");
        await Git.RunAsync(user.Folder, "remote", "add", "origin", ".");
    }

    private Task<string> CommitAsync(string schema)
    {
        user.Write(File, schema);
        return Git.CommitAsync(user.Folder, Hostile.Line, Hostile.Text);
    }

    private async Task<Run> RunAsync(bool isPullRequest, string commit)
    {
        var run = await pipeline.RunAsync(new Trigger(isPullRequest, commit, Hostile.Line, secrets));
        Assert.All(secrets.Values.Append(Pipeline.PlatformToken), secret => Assert.DoesNotContain(secret, run.Log));
        return run;
    }

    private void AssertAllText(Run run, params string[] comments)
    {
        Hostile.AssertHarmlessInLog(OwnCommand().Replace(run.Log, ""));
        Assert.All(comments.Append(run.Summary), Hostile.AssertShownAsText);
        Assert.False(Path.Exists(Path.Combine(user.Folder, "ran")));
    }
}
