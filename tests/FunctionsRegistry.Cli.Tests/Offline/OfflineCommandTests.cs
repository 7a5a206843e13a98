using System.Text;
using FunctionsRegistry.Federation;

namespace FunctionsRegistry.Cli.Tests.Offline;

public sealed class OfflineCommandTests : IDisposable
{
    private static readonly string Orders = Subgraphs.Linked(Subgraphs.OrdersSdl);
    private static readonly string Shipping = Subgraphs.Linked(Subgraphs.ShippingSdl);

    private readonly CliUser user = new();

    public OfflineCommandTests()
    {
        user.Write("services/orders/schema.graphql", Orders);
        user.Write("services/shipping.graphql", Shipping);
    }

    private static string Supergraph =>
        Composer
            .Compose([
                new("orders", Orders, "https://orders.example"),
                new("shipping", Shipping, "https://shipping.example"),
            ])
            .Supergraph!;

    public void Dispose() => user.Dispose();

    [Theory]
    [InlineData("services")]
    [InlineData("services/**/*.graphql")]
    [InlineData("services/orders/", "services/shipping.graphql")]
    [InlineData("orders=services/orders", "shipping=-")]
    public async Task Services_are_named_by_their_paths(params string[] arguments)
    {
        var result = await user.PipeAsync(
                Shipping,
                [
                    "compose",
                    .. arguments,
                    "--url",
                    "orders=https://orders.example",
                    "--url",
                    "shipping=https://shipping.example",
                ]
            )
            .Exits(0);

        Assert.Equal(Supergraph.TrimEnd(), result.Output.TrimEnd());
        Assert.Empty(result.Remarks());
    }

    [Fact]
    public async Task Rovers_file_is_read_with_its_variables_and_inline_schemas()
    {
        user.Variables["HOST"] = "orders.example";
        var yaml = $$$"""
            federation_version: =2.9.0
            shared: &shared
              routing_url: ${env.UNSET:-https://shipping.example}
            subgraphs:
              orders:
                routing_url: https://${env.HOST}
                schema:
                  file: ..\services\orders\schema.graphql
              shipping:
                <<: *shared
                schema:
                  sdl: |
                    {{{Shipping.Replace("\n", "\n        ")}}}
            """;
        user.Write(
            "config/graph.txt",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(yaml.ReplaceLineEndings("\r\n"))]
        );

        await user.RunAsync("compose", "--config", "config/graph.txt", "-o", "supergraph.graphql").Exits(0);

        Assert.Equal(Supergraph, user.Read("supergraph.graphql"));
    }

    [Theory]
    [InlineData(
        "subgraphs:\n  a:\n    schema:\n      graphref: shop@current\n      subgraph: a",
        "s.yaml:4:17: A `graphref` names a schema in Apollo GraphOS"
    )]
    [InlineData("subgraphs:\n  a:\n    schema: {file: nope.graphql}", "s.yaml:3:20: There is no file `nope.graphql`")]
    [InlineData("subgraphs:\n  a:\n    schema: {file: a, sdl: b}", "exactly one of")]
    [InlineData("subgraphs:\n  a:\n    schema: a.graphql", "`schema` must hold `key: value` lines")]
    [InlineData("subgraphs:\n  a:\n    routing-url: x", "`routing-url` is ignored")]
    [InlineData(
        "subgraphs:\n  a:\n    routing_url: ${env.NOPE}",
        "s.yaml:3:18: The environment variable `NOPE` is not set"
    )]
    [InlineData("subgraphs:\n  a:\n    routing_url: ${NOPE}", "Write ${env.NAME}")]
    [InlineData("subgraphs:\n  a: &a\n    <<: *a", "has no `schema`")]
    [InlineData("subgraphs:\n  a: 1\n  a: 2", "not valid YAML")]
    [InlineData("subgraphs:\n\ta: 1", "not valid YAML")]
    [InlineData("subgraphs: {a: [", "not valid YAML")]
    [InlineData("openapi: 3", "There are no `subgraphs`")]
    [InlineData("# nothing", "is empty")]
    public async Task A_fault_in_Rovers_file_is_named(string yaml, string message) =>
        await user.RunAsync("compose", user.Write("s.yaml", yaml)).Exits(2, message);

    [Fact]
    public async Task Deep_YAML_is_refused() =>
        await user.RunAsync("compose", user.Write("s.yaml", string.Concat(Enumerable.Repeat("- ", 100_000))))
            .Exits(2, "nests deeper than");

    [Fact]
    public async Task What_does_not_compose_is_shown_in_its_file_and_prints_no_supergraph()
    {
        await user.RunAsync("compose", "services", "--api").Exits(0, "carrier: String");
        await user.RunAsync("compose", "services").Exits(0, "No URL is known for orders, shipping");
        await user.RunAsync("compose", "services/shipping.graphql", user.Write("old/shipping.graphql", Shipping))
            .Exits(2, "would both be the service `shipping`");

        user.Write("services/shipping.graphql", Shipping.Replace("carrier: String", "\n  carrier: Carrier"));
        Assert.Empty(
            (
                await user.RunAsync("compose", "services")
                    .Exits(1, "at services/shipping.graphql:3:3", "3 |   carrier: Carrier")
            ).Output
        );
    }

    [Theory]
    [InlineData("type Query { a: Int }", "type Query { a: Int b: Int }", 0, "1 change: 1 safe.")]
    [InlineData("type Query { a: Int b: Int }", "type Query { a: Int }", 1, "breaking   ")]
    [InlineData("type Query { a: Int b: Int }", "type Query { a: Int }", 0, "1 breaking", "--fail-on", "never")]
    [InlineData(
        "type Query { a: Int }",
        "type Query { a: Int b: Int }",
        1,
        "### Safe changes",
        "--fail-on",
        "any",
        "--format",
        "markdown"
    )]
    [InlineData("type Query { a: Int }", "type Query { a: Nope }", 1, "at new.graphql:1:")]
    [InlineData(
        "type Query { a: A } type A @key(fields: \"id\") { id: ID b: Int }",
        "type Query { a: A } type A @key(fields: \"id\") { id: ID b: Int @inaccessible }",
        1,
        "`A.b`"
    )]
    [InlineData(
        "extend type A @key(fields: \"id\") { id: ID @external b: Int c: Int }",
        "extend type A @key(fields: \"id\") { id: ID @external c: Int }",
        1,
        "1 change: 1 breaking."
    )]
    public async Task A_diff_fails_as_it_is_told_to(
        string before,
        string after,
        int exitCode,
        string message,
        params string[] flags
    ) =>
        await user.RunAsync(["diff", user.Write("old.graphql", before), user.Write("new.graphql", after), .. flags])
            .Exits(exitCode, message);

    [Fact]
    public async Task A_supergraph_is_compared_by_what_clients_see()
    {
        user.Write("supergraph.graphql", Supergraph);
        user.Write("next.yaml", "subgraphs: {orders: {schema: {file: services/orders}}}");

        var change = (
            await user.RunAsync("diff", "supergraph.graphql", "next.yaml", "--format", "json").Exits(1)
        ).Json()["changes"]!
            .AsArray()
            .Single()!;

        Assert.Equal("FIELD_REMOVED Order.carrier", $"{change["type"]} {change["coordinate"]}");
        await user.RunAsync("diff", "services", "services/**/*.graphql", "--federation").Exits(0, "No changes.");
        await user.RunAsync("contract", "build", "supergraph.graphql", "--exclude-tag", "internal")
            .Exits(2, "is a supergraph");
    }

    [Fact]
    public async Task A_single_contract_is_built_and_explained_also_when_it_fails()
    {
        user.Write(
            "schema.graphql",
            "type Query {\n  a: Int\n  paid: Int @premium\n  ledger: Ledger\n}\ntype Ledger @secret { sum: Int }"
        );
        user.Write("partners.json", """{"hideDirectives": ["secret"], "restricted": {"directives": ["premium"]}}""");

        Assert.Empty(
            (
                await user.RunAsync("contract", "build", "schema.graphql", "-d", "partners.json")
                    .Exits(1, "at schema.graphql:4:3")
            ).Output
        );
        await user.RunAsync("contract", "explain", "schema.graphql", "-d", "partners.json")
            .Exits(1, "Ledger", "@secret");
        var built = await user.RunAsync("contract", "build", "--cascade", "schema.graphql", "-d", "partners.json")
            .Exits(0, "warning");
        Assert.Equal("type Query { a: Int paid: Int }", SdlText.Compact(built.Output));

        string[] explain =
        [
            "contract",
            "explain",
            "schema.graphql",
            "-d",
            "partners.json",
            "--cascade",
            "--coordinate",
        ];
        await user.RunAsync([.. explain, "Query.a,Query.paid,Query.ledger"])
            .Exits(0, "`Query.a` is visible\n", "uses it is refused", "`Query.ledger` is hidden because");
        await user.RunAsync([.. explain, "Query.b"]).Exits(2, "has no `Query.b`");
    }

    [Theory]
    [InlineData("""{"excludeTag": ["internal"]}""", "`d.json`: `excludeTag` is not a field here")]
    [InlineData("""{"excludeTags": "internal"}""", "must be an array")]
    [InlineData("{\n\"excludeTags\": [\"a\"],\n}", "`d.json`: It is not valid JSON at line 3")]
    [InlineData("""{"excludeTags": ["a"], "includeTags": ["a"]}""", "both included and excluded")]
    [InlineData(" ", "It is empty")]
    [InlineData("{}", "has an empty value", "--exclude-tag", "")]
    public async Task A_definition_that_would_hide_less_than_meant_is_refused(
        string json,
        string message,
        params string[] flags
    ) =>
        await user.RunAsync(["contract", "build", "services", "-d", user.Write("d.json", json), .. flags])
            .Exits(2, message);
}
