using FunctionsRegistry.Contracts;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class CacheTagTests
{
    private const string Link = $"{AsIs}extend schema @link(url: \"{Specs}/federation/";

    private static readonly string[] Graph =
    [
        $$"""
            {{Link}}v2.12", import: ["@key", "@tag", "@cacheTag"])
            type Query {
              t(id: ID): T @cacheTag(format: "all") @cacheTag(format: "t-{$args.id}")
              pay: Int @cacheTag(format: "pay") @tag(name: "internal")
            }
            type T {{Key}} @cacheTag(format: "t") { id: ID }
            """,
        $$"""{{Link}}v2.13", import: ["@key", {name: "@cacheTag", as: "@cached"}]) type T {{Key}} @cached(format: "t") { id: ID }""",
        $$"""{{Link}}v2.12", import: ["@key"]) type T {{Key}} @federation__cacheTag(format: "c") { id: ID }""",
    ];

    [Theory]
    [InlineData("A", "all")]
    [InlineData("A", "t-{$args.id}")]
    [InlineData("A, B", "t")]
    [InlineData("C", "c")]
    public void Each_format_names_the_services_that_have_it(string graphs, string format) =>
        Assert.Contains(
            $$"""@join__directive(graphs: [{{graphs}}], name: "federation__cacheTag", args: {format: "{{format}}"})""",
            Flat(Compose(Graph).Supergraph),
            StringComparison.Ordinal
        );

    [Fact]
    public async Task The_supergraph_links_the_spec_and_clients_see_nothing_of_it()
    {
        var (whole, cut) = (Compose(Graph), Compose(Graph, new ContractDefinition { ExcludeTags = ["internal"] }));

        Assert.Contains($"""@link(url: "{Specs}/cacheTag/v0.1")""", whole.Supergraph, StringComparison.Ordinal);
        Assert.Equal("type Query { t(id: ID): T } type T { id: ID }", Flat(cut.Sdl));
        await ApolloReader.AssertLoadsAsync([whole, cut]);
    }

    [Fact]
    public void An_import_that_is_not_used_leaves_no_trace() =>
        Assert.DoesNotContain(
            "cacheTag",
            Compose([$"""{Link}v2.12", import: ["@cacheTag"]) {Query}"""]).Supergraph,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("v2.9")]
    [InlineData("v2.11")]
    public void An_earlier_version_is_told_which_to_link(string version) =>
        Assert.Contains(
            Composer
                .Compose(
                    Of(
                        $$"""{{Link}}{{version}}", import: ["@cacheTag"]) type Query { x: Int @cacheTag(format: "x") }"""
                    )
                )
                .Errors,
            error => error.Message.Contains("v2.12", StringComparison.Ordinal)
        );
}
