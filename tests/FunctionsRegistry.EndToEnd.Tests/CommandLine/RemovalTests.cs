namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

/// <summary>A person is told or asked before something goes, and a script runs on.</summary>
public sealed class RemovalTests
{
    [Fact]
    public async Task Setting_an_upstream_names_the_headers_that_it_removes()
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync());
        string[] upstream = ["target", "upstream", "https://api.example.com/graphql"];
        Assert.Empty((await user.RunAsync([.. upstream, "-H", "X-Key: secret", "-H", "X-Team: a"]).Exits(0)).Remarks());

        var some = await user.RunAsync([.. upstream, "-H", "x-team: b"]).Exits(0, "were removed: X-Key.");
        Assert.DoesNotContain("secret", some.Error);
        var all = await user.RunAsync([.. upstream, "--format", "json"]).Exits(0, "were removed: ");
        Assert.Empty(all.Json()["upstream"]!["headerNames"]!.AsArray());
        Assert.Empty((await user.RunAsync(upstream).Exits(0)).Remarks());
    }

    [Theory]
    [InlineData(true, "y\n", null, null, true, true)]
    [InlineData(true, "YES\n", null, null, true, true)]
    [InlineData(true, "n\n", null, null, true, false)]
    [InlineData(true, "", null, null, true, false)]
    [InlineData(true, "", "--yes", null, false, true)]
    [InlineData(true, "", "--dry-run", null, false, false)]
    [InlineData(true, "", null, "CI", false, true)]
    [InlineData(false, "", null, null, false, true)]
    public async Task Deleting_a_service_asks_only_a_person(
        bool hasTerminal,
        string answer,
        string? option,
        string? variable,
        bool asks,
        bool deletes
    )
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        foreach (var service in (string[])["a", "b"])
            await target
                .PublishAsync(
                    new
                    {
                        service,
                        url = "http://a.test",
                        sdl = $"type Query {{ {service}: Int }}",
                    }
                )
                .Expect(201);
        using var user = new CliUser(target) { HasTerminal = hasTerminal };
        if (variable is not null)
            user.Variables[variable] = "true";

        var result = await user.PipeAsync(answer, ["service", "delete", "b", .. option is null ? [] : new[] { option }])
            .Exits(asks && !deletes ? 1 : 0);

        Assert.Equal(asks, result.Error.Contains("[y/N]", StringComparison.Ordinal));
        Assert.Equal(deletes ? 3 : 2, await target.CountVersionsAsync());
    }
}
