using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Running;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.Cli.Tests.Remote;

public sealed class ConnectionTests
{
    private const string Token = "token-of-the-test";
    private const string Schema = "type Query { a: Int }";
    private const string Published =
        """{"status": "published", "valid": true, "errors": [], "warnings": [], "changes": [], "addedLater": 1}""";

    [Theory]
    [InlineData(2, 0, 3, "Published")]
    [InlineData(9, 2, 4, "Try again soon.")]
    public async Task A_busy_registry_is_asked_again_under_one_idempotency_key(
        int busyAnswers,
        int exitCode,
        int calls,
        string message
    )
    {
        await using var registry = await Receiver.StartAsync();
        registry.Respond = context =>
            registry.Requests.Count > busyAnswers ? Receiver.With(201, Published)(context) : Busy(context.Response);
        using var user = UserOf(registry.Url);

        await user.PipeAsync(Schema, "publish", "-").Exits(exitCode, message);

        Assert.Equal(calls, registry.Requests.Count);
        Assert.Single(
            registry.Requests.Select(request => (request.Headers["Idempotency-Key"], request.Text)).Distinct()
        );

        static Task Busy(HttpResponse response)
        {
            (response.StatusCode, response.ContentType, response.Headers.RetryAfter) = (
                503,
                "application/problem+json",
                "0"
            );
            return response.WriteAsync("""{"code": "BUSY", "detail": "Try again soon."}""");
        }
    }

    [Theory]
    [InlineData(307, "", "the token is sent to no other address")]
    [InlineData(200, "<html>", "not one that a registry gives")]
    [InlineData(200, "{}", "is not a report")]
    public async Task What_is_not_a_registry_is_a_fault_and_is_asked_once(int status, string body, string message)
    {
        await using var server = await Receiver.StartAsync();
        server.Respond = Receiver.With(status, body);
        using var user = UserOf(server.Url);

        var result = await user.PipeAsync(Schema, "check", "-", "--format", "json").Exits(2, message);

        Assert.Equal("CONNECTION", (string?)result.Json()["code"]);
        Assert.Single(server.Requests);
    }

    [Fact]
    public async Task A_registry_that_has_stopped_is_a_fault()
    {
        using var stopped = new ClosedPort();
        using var user = UserOf(stopped.Url);

        await user.RunAsync("history").Exits(2, "could not be reached");
    }

    [Theory]
    [InlineData("FNREG_URL", "", "Set FNREG_URL")]
    [InlineData("FNREG_URL", Token, "must look like")]
    [InlineData("FNREG_TOKEN", " ", "Set FNREG_TOKEN")]
    [InlineData("FNREG_TOKEN", $"{Token}\nmore", "line break")]
    [InlineData("FNREG_TARGET", "", "Say which target")]
    [InlineData("FNREG_TARGET", "shop", "Write graph/target")]
    [InlineData("FNREG_TARGET", "shop/..", "cannot be the name")]
    public async Task A_wrong_setting_is_named_and_nothing_is_sent(string variable, string value, string message)
    {
        await using var server = await Receiver.StartAsync();
        using var user = UserOf(server.Url);
        user.Variables[variable] = value;

        Assert.DoesNotContain(Token, (await user.RunAsync("fetch").Exits(2, message)).Error);
        Assert.Empty(server.Requests);
    }

    [Fact]
    public void A_token_does_not_leave_this_machine_unencrypted() =>
        Assert.Contains(
            "Use https",
            Assert.Throws<Failure>(() => Cli.Remote.RegistryAccess.Read("http://registry.example", Token)).Message
        );

    [Theory]
    [InlineData("The token is not an option", "check", "a.graphql", "--token", Token)]
    [InlineData("`--servce` is not an option of `publish`", "publish", $"--servce={Token}")]
    [InlineData("`--yess` is not an option", "graph", "delete", "--yess")]
    [InlineData("one argument too many", "diff", "a", "b", "c")]
    [InlineData("Say which schema", "check")]
    [InlineData("no file `a.graphql`", "check", "a.graphql")]
    [InlineData("No file matches", "check", "nowhere/*.graphql")]
    [InlineData("whole number", "history", "-n", "0")]
    [InlineData("not a check's id", "check", "approve", "7")]
    [InlineData("'yaml' not recognized", "history", "--format", "yaml")]
    [InlineData("Commands:", "contract")]
    public async Task Wrong_usage_exits_with_2(string message, params string[] arguments)
    {
        await using var server = await Receiver.StartAsync();
        using var user = UserOf(server.Url);

        var result = await user.RunAsync(arguments).Exits(2, message);

        Assert.Empty(result.Output);
        Assert.DoesNotContain(Token, result.Error);
        Assert.Empty(server.Requests);
    }

    [Fact]
    public async Task Long_work_shows_progress_in_a_log()
    {
        var clock = new FakeTimeProvider();
        using var log = new StringWriter();
        var terminal = new Terminal(
            new Surroundings(Stream.Null, TextWriter.Null, log, new Dictionary<string, string>(), ".")
            {
                Clock = clock,
            },
            OutputFormat.Text
        );

        await terminal.WhileAsync("Composing", () =>
        {
            clock.Advance(TimeSpan.FromSeconds(25));
            return Task.FromResult(0);
        });
        clock.Advance(TimeSpan.FromMinutes(1));

        Assert.Equal("Composing…\nComposing…\n", log.ToString());
    }

    private static CliUser UserOf(string url) =>
        new()
        {
            Variables =
            {
                ["FNREG_URL"] = new Uri(url).AbsoluteUri,
                ["FNREG_TOKEN"] = Token,
                ["FNREG_TARGET"] = "shop/production",
            },
        };
}
