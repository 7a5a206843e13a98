using System.Text.Json;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Tests.Guard;

public class IntrospectionTests
{
    [Fact]
    public async Task A_client_schema_built_from_introspection_equals_the_contracts_sdl()
    {
        var contracts = Effort
            .Seeds(40)
            .Select(seed => new RandomContract(seed).Built)
            .Where(built => built.Succeeded)
            .Append(await CutGitHubAsync());
        var query = (string)(await Node.CallAsync("guard/compare-introspection.mjs", "query"))!;

        var compared = await Node.CallAsync(
            "guard/compare-introspection.mjs",
            contracts.Select(built => new
            {
                sdl = SchemaPrinter.Print(built.Schema!),
                data = JsonElement
                    .Parse(
                        new RequestGuard(ContractView.Of(built))
                            .Admit(query, new GraphQLRequest(), GuardCaller.Anyone)
                            .Admitted!.CompleteLocally()
                            .Body.Span
                    )
                    .GetProperty("data"),
            })
        );

        Assert.All(compared.AsArray(), pair =>
            Assert.Equal((string)pair!["fromSdl"]!, (string)pair["fromIntrospection"]!)
        );
        var gitHub = (string)compared.AsArray()[^1]!["fromIntrospection"]!;
        Assert.Contains("type Repository ", gitHub, StringComparison.Ordinal);
        Assert.DoesNotContain("SponsorsListing", Words.In(gitHub).Select(word => gitHub[word]));
    }

    [Fact]
    public void A_built_in_scalar_that_only_a_hidden_field_uses_is_not_listed() =>
        Assert.Equal(
            "{'data':{'f':null,'i':{'name':'Int'},'q':null}}",
            new GuardRig("type Query { a: Int b: Float #x }", "{'excludeTags':['x']}").Ask(
                "{ f: __type(name: 'Float') { name } i: __type(name: 'Int') { name } q: __type(name: '(query)') { name } }"
            )
        );

    private static async Task<ContractResult> CutGitHubAsync()
    {
        var sdl = (await Node.GitHubSchemaAsync()) + Expand("\nextend type SponsorsListing #internal");
        var built = ContractEngine.Build(
            SchemaParser.Parse(sdl).Then(document => ContractSource.ForSingle(document)).Value!,
            new ContractDefinition
            {
                ExcludeTags = ["internal"],
                Cascade = true,
                RemoveUnreachableTypes = true,
            }
        );
        Assert.Empty(built.Errors);
        return built;
    }
}
