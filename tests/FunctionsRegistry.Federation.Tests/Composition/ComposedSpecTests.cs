using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

/// <summary>
/// The link of a composed directive goes into the supergraph, where a gateway must be able to read it.
/// </summary>
public class ComposedSpecTests
{
    private const string Own = "https://example.com";

    public static readonly TheoryData<string, string[]> Links = new()
    {
        {
            $"""{Specs}/nullability/v0.4", import: ["@semanticNonNull"]""",
            [Composing($"{Specs}/nullability/v0.4", "semanticNonNull")]
        },
        { $"""{Specs}/kotlin_labs/v0.3", import: ["@optIn"]""", [Composing($"{Specs}/kotlin_labs/v0.3", "optIn")] },
        { """/audit/v1.0", import""", [Composing($"{Own}/audit/v1.0/")] },
        { """/audit/v1.0", import""", [Composing($"{Own}/audit/v1.0?draft#top")] },
        { """/audit/v1.0", import: ["@audit"]""", [Composing($"{Own}/audit/v1.0", "audit")] },
        { """/my-audit.v2/v1.0", import""", [Composing($"{Own}/my-audit.v2/v1.0")] },
        { """/my__audit/v1.0", as: "spec1",""", [Composing($"{Own}/my__audit/v1.0")] },
        { """/audit_/v1.0", as: "spec1",""", [Composing($"{Own}/audit_/v1.0")] },
        { """/2fa/v1.0", as: "spec1",""", [Composing($"{Own}/2fa/v1.0")] },
        { """urn:own:audit/v1.0", as: "spec1",""", [Composing("urn:own:audit/v1.0")] },
        { """/join/v1.0", as: "spec1",""", [Composing($"{Own}/join/v1.0")] },
        { """/cost/v1.0", as: "spec1",""", [Composing($"{Own}/cost/v1.0"), "type Query { y: Int @cost(weight: 1) }"] },
        {
            """/b/audit/v1.0", as: "spec1",""",
            [Composing($"{Own}/a/audit/v1.0"), Composing($"{Own}/b/audit/v1.0", "traced")]
        },
        { """/audit/v1.0", as: "spec1",""", [Composing($"{Own}/audit/v1.0"), Composing($"{Own}/trail/v1.0", "audit")] },
        {
            """import: [{name: "@logged", as: "@audit__logged"}]""",
            [
                Composing($"{Own}/audit/v1.0", "audit__logged")
                    .Replace(""", import: ["@audit__logged"]""", "", StringComparison.Ordinal),
            ]
        },
    };

    [Theory]
    [MemberData(nameof(Links))]
    public void A_spec_is_linked_under_a_name_that_is_free(string passage, string[] sdls) =>
        Assert.Contains(passage, Flat(Compose(sdls).Supergraph), StringComparison.Ordinal);

    [Fact]
    public async Task Apollo_loads_every_link() =>
        await ApolloReader.AssertLoadsAsync(Links.Select(row => Compose((string[])row[1])));

    [Theory]
    [InlineData($"{Own}/audit/v1")]
    [InlineData($"{Own}/audit/v1.0.0")]
    [InlineData($"{Own}/audit/1.0")]
    [InlineData($"{Own}/audit")]
    [InlineData($"{Own}/v1.0")]
    [InlineData($"{Own}/audit//v1.0")]
    public void A_url_without_a_name_and_a_version_is_refused(string url) =>
        AssertErrors("INVALID_LINK_IDENTIFIER at @logged in a", [Composing(url)]);

    [Fact]
    public void A_spec_that_Apollo_only_hosts_shows_to_clients_like_any_other() =>
        Assert.Contains(
            "semanticNonNull: Int @semanticNonNull",
            Compose([Composing($"{Specs}/nullability/v0.4", "semanticNonNull")]).Sdl,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("scalar Opts", "")]
    [InlineData("enum Opts { ON OFF }", "")]
    [InlineData("input Opts { mode: Mode = ON, more: [Opts!] } enum Mode { ON OFF }", "")]
    [InlineData("input Opts { depth: Int }", "input Opts { depth: Int! }")]
    public async Task A_directive_for_operations_loads_though_a_service_lacks_its_types(string types, string third)
    {
        var composing = Composing($"{Own}/audit/v1.0")
            .Replace(
                "@logged on FIELD_DEFINITION",
                "@logged(with: Opts) on FIELD | FIELD_DEFINITION",
                StringComparison.Ordinal
            );

        await ApolloReader.AssertLoadsAsync([Compose([Query, composing + types, $"type Query {{ c: Int }} {third}"])]);
    }

    [Fact]
    public void A_spec_of_Federation_cannot_be_composed() =>
        AssertErrors("DIRECTIVE_COMPOSITION_ERROR at @logged in a", [Composing($"{Specs}/join/v0.3")]);

    private static string Composing(string url, string directive = "logged") =>
        $$"""
            extend schema @link(url: "{{url}}", import: ["@{{directive}}"]) @composeDirective(name: "@{{directive}}")
            directive @{{directive}} on FIELD_DEFINITION
            type Query { {{directive}}: Int @{{directive}} }
            """;
}
