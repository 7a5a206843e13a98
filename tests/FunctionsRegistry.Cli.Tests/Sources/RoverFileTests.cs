using System.Text;

namespace FunctionsRegistry.Cli.Tests.Sources;

public sealed class RoverFileTests
{
    [Theory]
    [InlineData("${file.a.graphql}", "fromFile: Int")]
    [InlineData("'${file.a.graphql} extend type Query { more: ID }'", "fromFile: Int more: ID")]
    [InlineData("${env.SDL}", "fromVariable: Int")]
    [InlineData("${file.missing.graphql:-type Query}  { fallback ${env.COLON} Int }", "fallback: Int")]
    [InlineData("'type Query { \"${env.SDL} ${price}\" a: Int } # ${x}'", "${env.SDL} ${price}")]
    [InlineData("'type Query { \"\"\"a \"${env.SDL}\" b\"\"\" a: Int }'", "a \"${env.SDL}\" b")]
    public async Task Variables_in_sdl_are_replaced_outside_its_strings(string sdl, string expected)
    {
        using var user = new CliUser { Variables = { ["SDL"] = "type Query { fromVariable: Int }", ["COLON"] = ":" } };
        user.Write("a.graphql", Encoding.Unicode.GetBytes("type Query { fromFile: Int }"));

        var result = await user.RunAsync("compose", "--api", WriteConfig(user, sdl)).Exits(0);

        Assert.Contains(expected, SdlText.Compact(result.Output));
    }

    [Fact]
    public async Task A_fault_is_shown_in_the_file_that_has_it()
    {
        using var user = new CliUser();
        var config = WriteConfig(user, "${file.a.graphql}");
        await user.RunAsync("compose", config)
            .Exits(2, "supergraph.yaml:5:", "There is no file `a.graphql`", "current folder");

        user.Write("a.graphql", "\n\ntype Query { a: Missing }");
        await user.RunAsync("compose", config).Exits(1, "at a.graphql:3:14");
    }

    [Theory]
    [InlineData("```yaml\nsubgraphs: {}\n```\n", "1:1", "Markdown")]
    [InlineData("federation_version:\u00A02\nsubgraphs:\n  a: {}\n", "1:20", "no-break space")]
    [InlineData("federation_version: 2\nsubgraphs:\n\ta:\n\t\tschema: {}\n", "3:1", "a tab")]
    public async Task A_character_that_breaks_the_YAML_is_named_at_its_place(string yaml, string place, string cause)
    {
        using var user = new CliUser();

        await user.RunAsync("compose", user.Write("supergraph.yaml", yaml))
            .Exits(2, $"supergraph.yaml:{place}:", cause);
    }

    private static string WriteConfig(CliUser user, string sdl) =>
        user.Write(
            "supergraph.yaml",
            $"subgraphs:\n  a:\n    routing_url: http://a.test\n    schema:\n      sdl: {sdl}\n"
        );
}
