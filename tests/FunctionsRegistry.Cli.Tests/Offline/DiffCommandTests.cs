namespace FunctionsRegistry.Cli.Tests.Offline;

public sealed class DiffCommandTests
{
    private const string Quoted = "enum O { UP DOWN } type Query { x(o: O = \"UP\"): Int }";

    private const string Link = """
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
          import: ["@key", "@tag", "@authenticated", "@shareable", "@inaccessible", "@external", "@requires"])

        """;

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("markdown")]
    public async Task A_diff_warns_of_either_side_and_sees_no_change_in_a_respelling(string format)
    {
        using var user = new CliUser();
        var (quoted, bare) = (
            user.Write("quoted.graphql", Quoted),
            user.Write("bare.graphql", Quoted.Replace("\"", ""))
        );

        await user.RunAsync("diff", quoted, bare, "--fail-on", "any", "--format", format)
            .Exits(0, "It is read as", quoted);
        await user.RunAsync("diff", bare, quoted, "--fail-on", "any", "--format", format)
            .Exits(0, "It is read as", quoted);
    }

    [Theory]
    [InlineData("pay: Int", "pay: Int @inaccessible", 1, "Field `U.pay` was removed.")]
    [InlineData("pay(in: ID): Int", "pay(in: ID @inaccessible): Int", 1, "Argument `U.pay(in:)` was removed.")]
    [InlineData("pay: Int @inaccessible", "pay: Int", 0, "Field `U.pay` of type `Int` was added.")]
    [InlineData("pay: Int @inaccessible", "", 0, "1 dangerous")]
    [InlineData("pay: Int @shareable", "pay: Int", 0, "1 change: 1 dangerous")]
    public async Task A_subgraph_that_does_not_compose_alone_is_compared_as_clients_would_see_it(
        string before,
        string after,
        int exitCode,
        string text
    )
    {
        const string Subgraph = Link + """type U @key(fields: "id") { id: ID! ~ }""";
        using var user = new CliUser();

        await user.RunAsync(
                "diff",
                user.Write("old.graphql", Subgraph.Replace("~", before)),
                user.Write("new.graphql", Subgraph.Replace("~", after))
            )
            .Exits(exitCode, text);
    }
}
