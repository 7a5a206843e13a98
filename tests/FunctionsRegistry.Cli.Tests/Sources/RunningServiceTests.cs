namespace FunctionsRegistry.Cli.Tests.Sources;

public sealed class RunningServiceTests
{
    [Fact]
    public async Task A_subgraph_is_asked_for_its_SDL_and_keeps_its_marks()
    {
        using var subgraphs = await NodeServer.StartAsync("gateways/subgraphs.mjs");
        using var user = new CliUser();
        user.Write("supergraph.yaml", $"subgraphs:\n  bikes:\n    schema:\n      subgraph_url: {subgraphs.Url}bikes");

        var result = await user.RunAsync(
                "contract",
                "build",
                $"stations={subgraphs.Url}stations",
                "supergraph.yaml",
                "--exclude-tag",
                "internal"
            )
            .Exits(0, "freeDocks");

        Assert.DoesNotContain("lockCode", result.Output);
        Assert.Empty(result.Remarks());
        await user.RunAsync("compose", $"stations={subgraphs.Url}stations", "supergraph.yaml")
            .Exits(0, $"url: \"{subgraphs.Url}bikes\"", $"url: \"{subgraphs.Url}stations\"");
    }
}
