using System.CommandLine.Parsing;
using Markdig;
using Markdig.Syntax;

namespace FunctionsRegistry.EndToEnd.Tests.Manual;

public sealed class ReadmeTests
{
    [Fact]
    public async Task The_quick_start_works_as_written()
    {
        var blocks = Markdown
            .Parse(await File.ReadAllTextAsync(Repository.PathOf("README.md")))
            .Descendants<FencedCodeBlock>()
            .ToLookup(block => block.Info, block => block.Lines.ToString());
        var schema = blocks["graphql"].Single();
        await using var registry = await TestRegistry.StartAsync();
        using var user = new CliUser(registry);
        user.Write("schema.graphql", schema);

        var printed = new Dictionary<string, string>();
        foreach (var line in blocks["sh"].SelectMany(block => block.Split('\n')))
        {
            var words = CommandLineParser.SplitCommandLine(line.Split(" #")[0]).ToArray();
            if (words is ["export", var assignment] && assignment.Split('=') is [var name, var value])
                user.Variables[name] = value;
            if (words is ["fnreg", var command, ..])
                printed[command] = (await user.RunAsync(words[1..]).Exits(0)).Output.Trim();
        }

        var cdnUrl = (await user.RunAsync("target", "show", "--format", "json")).Json()["cdnUrl"];
        Task<Answer> ReadAsPartner(string path) =>
            registry.SendAsync("GET", $"{cdnUrl}/{path}", null, "", ("X-Hive-CDN-Key", printed["cdn-token"]));
        Assert.Equal("type Query { products: [String!]! }", SdlText.Compact(printed["fetch"]));
        Assert.Equal(printed["fetch"], (await ReadAsPartner("contracts/partners/sdl").Expect(200)).Text.Trim());
        await ReadAsPartner("sdl").Expect(403);
        await user.PipeAsync(schema.Replace("products", "items"), "check", "-")
            .Exits(1, "Changes in contract partners", "`Query.products` was removed");
    }
}
