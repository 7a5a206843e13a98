namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

public sealed class UsersTextTests
{
    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("markdown")]
    public async Task A_description_and_a_commit_message_stay_text(string format)
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync());
        await user.PipeAsync("type Query { a(s: String): Int b: Int }", "publish", "-").Exits(0);

        var report = await user.PipeAsync(
                Hostile.Schema,
                "publish",
                "-",
                "--commit",
                Hostile.Text,
                "--author",
                "::error::a|`b|`",
                "--format",
                format
            )
            .Exits(0, "img src=x");
        var history = await user.RunAsync("history", "--format", format).Exits(0, "img src=x");
        var version = await user.RunAsync("history", "2", "--format", format).Exits(0, "img src=x");
        var schema = await user.RunAsync("fetch", "--format", format).Exits(0, "img src=x");
        var introspection = await user.RunAsync("fetch", "introspection", "--format", format).Exits(0, "img src=x");
        var broken = await user.PipeAsync(
                $"type Query {{ a: Nope }} # {Hostile.Line}",
                "check",
                "-",
                "--format",
                format
            )
            .Exits(1);

        foreach (var result in new[] { report, history, version, schema, introspection, broken })
            Hostile.AssertHarmlessInLog(result.Output + result.Error);
        if (format == "json")
            Assert.Equal(Hostile.Text, (string?)version.Json()["commit"]);
        if (format == "markdown")
        {
            Hostile.AssertShownAsText(report.Output);
            Assert.Empty(Hostile.Render(history.Output).Elements.Except(["table", "thead", "tbody", "tr", "th", "td"]));
            Assert.Equal(12, Hostile.Render(history.Output).Elements.Count(element => element == "td"));
            Assert.Equal(["pre", "code"], Hostile.Render(schema.Output).Elements);
        }
    }
}
