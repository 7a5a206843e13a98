using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Schema.Printing;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class ExternalSupergraphTests
{
    private static readonly ContractDefinition Contract = new()
    {
        ExcludeTags = ["internal"],
        HideDirectives = ["hide"],
    };

    [Theory]
    [InlineData(
        """
            v2.3", import: [{name: "@inaccessible", as: "@secret"}, {name: "@tag", as: "@label"}])
            type Query { ok: Int own: Int @secret x: Int @label(name: "internal") }
            """
    )]
    [InlineData("""v2.3") directive @hide on FIELD_DEFINITION type Query { ok: Int x: Int @hide }""")]
    [InlineData(
        """v2.12", import: ["@tag", "@cacheTag"]) type Query { ok: Int @cacheTag(format: "ok") x: Int @tag(name: "internal") }"""
    )]
    public async Task A_contract_is_cut_from_the_supergraph_of_Apollos_composer(string sdl)
    {
        var services = Of(
            $"{AsIs} extend schema @link(url: \"{Specs}/federation/{sdl}",
            $"{AsIs} extend type Query {{ old: Int }}"
        );
        var supergraph = (string)(await Node.CallAsync("composition/apollo.mjs", services))!;

        var graph = ComposedGraph.FromSupergraph(supergraph, services, [Contract]).Value!;
        var cut = ContractEngine.Build(graph.Source, Contract);

        Assert.Equal(
            ["ok", "old", "x"],
            graph.ApiSchema.Types.Single().Fields.Select(field => field.Name).Order(StringComparer.Ordinal)
        );
        Assert.Equal("type Query { ok: Int old: Int }", Flat(SchemaPrinter.Print(cut.Schema!)));
        Assert.Contains(
            "x: Int @join__field(graph: A) @inaccessible",
            graph.PrintSupergraph(cut),
            StringComparison.Ordinal
        );

        // Apollo's composer links cache tags for execution, which its router takes and its gateway does not.
        var forGateway = graph.PrintSupergraph(cut).Replace("cacheTag/v0.1\", for: EXECUTION", "cacheTag/v0.1\"");
        await ApolloReader.AssertLoadsAsync([new CompositionResult(forGateway, SchemaPrinter.Print(cut.Schema!), [])]);
    }

    [Theory]
    [InlineData("<html>")]
    [InlineData("type Query { ok: Int }")]
    [InlineData("type Query { ok: Missing }")]
    public void What_is_not_a_supergraph_is_refused(string sdl) =>
        Assert.Equal(
            ["INVALID_FEDERATION_SUPERGRAPH"],
            ComposedGraph.FromSupergraph(sdl, Of(Query), []).Errors.Select(error => error.Code).Distinct()
        );

    [Fact]
    public void A_supergraph_whose_inaccessible_would_hide_nothing_is_refused()
    {
        string[] sdls = ["type Query { ok: Int x: Int @inaccessible }"];
        var unlinked = Compose(sdls)
            .Supergraph!.Replace(
                $"""@link(url: "{Specs}/inaccessible/v0.2", for: SECURITY)""",
                "",
                StringComparison.Ordinal
            );

        Assert.Contains(
            "without linking",
            Assert.Single(ComposedGraph.FromSupergraph(unlinked, Of(sdls), []).Errors).Message,
            StringComparison.Ordinal
        );
    }
}
