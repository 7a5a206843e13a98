using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class LinkTests
{
    private const string Link = $"{AsIs}extend schema @link(url: \"{Specs}/federation/";

    [Theory]
    [InlineData(
        "",
        $$"""{{Link}}v2.0", import: [{name: "@key", as: "@id"}]) {{Query}} type T @id(fields: "id") { id: ID }"""
    )]
    [InlineData("", $$"""{{Link}}v2.3") {{Query}} type T @federation__key(fields: "id") { id: ID }""")]
    [InlineData("", $$"""{{Link}}v2.3", as: "fed") {{Query}} type T @fed__key(fields: "id") { id: ID }""")]
    [InlineData(
        "",
        $$"""{{Link}}v2.3", import: "@key") @link(url: "file:///own/spec") {{Query}} type T {{Key}} { id: ID }"""
    )]
    [InlineData("UNKNOWN_FEDERATION_LINK_VERSION in a", $"""{Link}v3.0") {Query}""")]
    [InlineData("UNKNOWN_LINK_VERSION in a", $"""{Link}v2.0") @link(url: "{Specs}/link/v2.0") {Query}""")]
    [InlineData("INVALID_LINK_IDENTIFIER in a", $"""{Link}latest") {Query}""")]
    [InlineData("INVALID_LINK_IDENTIFIER in a", $"""{Link}v2.0") @link(url: "no url") {Query}""")]
    [InlineData("INVALID_LINK_DIRECTIVE_USAGE in a", $"""{Link}v2.0") @link(url: "{Specs}/federation/v2.1") {Query}""")]
    [InlineData("INVALID_LINK_DIRECTIVE_USAGE in a", $"""{Link}v2.0", import: ["key"]) {Query}""")]
    [InlineData("INVALID_LINK_DIRECTIVE_USAGE in a", $"""{Link}v2.2", import: ["@interfaceObject"]) {Query}""")]
    [InlineData(
        "INVALID_LINK_DIRECTIVE_USAGE in a",
        $$"""{{Link}}v2.0", import: [{name: "@key", as: "Key"}]) {{Query}}"""
    )]
    [InlineData(
        "INVALID_LINK_DIRECTIVE_USAGE in a",
        $$"""{{Link}}v2.0", import: ["@tag", {name: "@key", as: "@tag"}]) {{Query}}"""
    )]
    [InlineData(
        "INVALID_LINK_DIRECTIVE_USAGE in a",
        $"""{Link}v2.0", import: ["@tag"]) @link(url: "{Specs}/tag/v0.3") {Query}"""
    )]
    [InlineData(
        "INVALID_GRAPHQL at Query.x in a",
        $$"""{{Link}}v2.6", import: ["@override"]) type Query { x: Int @override(from: "b", label: "on") }"""
    )]
    [InlineData(
        "LINK_IMPORT_NAME_MISMATCH at @cost in b, a",
        $$"""{{Link}}v2.9", import: [{name: "@cost", as: "@price"}]) type Query { x: Int @price(weight: 1) }""",
        "type Query { y: Int @cost(weight: 1) }"
    )]
    public void A_link_names_a_version_and_what_it_has(string expected, params string[] sdls) =>
        AssertErrors(expected, sdls);

    [Theory]
    [InlineData(
        "",
        $$"""{{Link}}v2.12", import: ["@key", "@cacheTag"]) directive @cacheTag(format: String!) on OBJECT {{Query}} type T {{Key}} { id: ID }"""
    )]
    [InlineData("@later", $$"""{{Link}}v2.20", import: [{name: "@later", as: "@soon"}]) type Query { x: Int @soon }""")]
    [InlineData("@later", $$"""{{Link}}v2.20") type Query { x: Int @federation__later }""")]
    [InlineData("Connectors", $"""{Link}v2.10") @link(url: "{Specs}/connect/v0.1", import: ["@connect"]) {Query}""")]
    public void A_later_version_composes_unless_it_uses_a_later_feature(string feature, string sdl)
    {
        var errors = Composer.Compose(Of(sdl)).Errors;

        Assert.Equal(feature == "" ? [] : ["UNSUPPORTED_FEATURE"], errors.Select(error => error.Code));
        Assert.All(errors, error => Assert.Contains(feature, error.Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", $"directive @key(fields: String!) on OBJECT {Query} type T {Key} {{ id: ID }}")]
    [InlineData(
        "",
        $"{AsIs} scalar _FieldSet directive @key(fields: _FieldSet) on OBJECT {Query} type T {Key} {Key} {{ id: ID }}"
    )]
    [InlineData("DIRECTIVE_DEFINITION_INVALID at @key in a", $"directive @key(fields: String!) on FIELD {Query}")]
    [InlineData("DIRECTIVE_DEFINITION_INVALID at @key in a", $"directive @key on OBJECT {Query}")]
    [InlineData(
        "DIRECTIVE_DEFINITION_INVALID at @key in a",
        $"directive @key(fields: String!, kind: Int) on OBJECT {Query}"
    )]
    [InlineData(
        "DIRECTIVE_DEFINITION_INVALID at @key in a",
        $"directive @key(fields: String!, resolvable: Boolean = false) on OBJECT {Query}"
    )]
    [InlineData(
        "DIRECTIVE_DEFINITION_INVALID at @requires in a",
        $"directive @requires(fields: String!) repeatable on FIELD_DEFINITION {Query}"
    )]
    [InlineData("INVALID_GRAPHQL at @key in a", $"{AsIs} directive @key(fields: _FieldSet!) on OBJECT {Query}")]
    [InlineData(
        "INVALID_GRAPHQL at I.x in a",
        $"directive @deprecated(reason: String) on FIELD_DEFINITION {Query} input I {{ x: Int @deprecated }}"
    )]
    [InlineData("TYPE_DEFINITION_INVALID at federation__FieldSet in a", $"{Query} enum federation__FieldSet {{ A }}")]
    [InlineData("TYPE_DEFINITION_INVALID at join__Graph in a", $"{Query} enum join__Graph {{ A }}")]
    [InlineData("ROOT_QUERY_USED at Query in a", $"schema {{ query: Root }} type Root {{ x: Int }} {Query}")]
    [InlineData(
        "ROOT_MUTATION_USED at Mutation in a",
        $"extend schema {{ mutation: Root }} type Root {{ x: Int }} type Mutation {{ x: Int }} {Query}"
    )]
    public void Federations_own_names_keep_their_meaning(string expected, string sdl) => AssertErrors(expected, [sdl]);

    [Theory]
    [InlineData($$"""{{Link}}v2.3") type Query { x: Int @shareable }""", "Add \"@shareable\" to the `import` list")]
    [InlineData($"{AsIs} type Query {{ x: Int @shareable }}", "`@shareable` needs Federation 2.0 or later")]
    [InlineData(
        $"{AsIs} scalar FieldSet directive @key(fields: FieldSet!) repeatable on OBJECT type Query {{ b: Book }} type Book {Key} {{ id: ID! }}",
        "has no @link to Federation"
    )]
    public void A_forgotten_link_or_import_is_named(string sdl, string advice) =>
        Assert.Contains(Composer.Compose(Of(sdl)).Errors, error =>
            error.Message.Contains(advice, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData(
        $$"""{{Link}}v2.3", import: [{name: "@inaccessible", as: "@secret"}]) type Query { ok: Int x: Int @secret }"""
    )]
    [InlineData($$"""{{Link}}v2.3") type Query { ok: Int x: Int @federation__inaccessible }""")]
    [InlineData(
        $$"""{{Link}}v2.3") @link(url: "{{Specs}}/inaccessible/v0.2") type Query { ok: Int x: Int @inaccessible }"""
    )]
    [InlineData($"{AsIs} type Query {{ ok: Int x: Int @inaccessible }}")]
    public void Inaccessible_hides_under_any_name_and_has_its_own_in_the_supergraph(string sdl)
    {
        var result = Compose([sdl]);

        Assert.Equal("type Query { ok: Int }", Flat(result.Sdl));
        Assert.Contains("x: Int @inaccessible", result.Supergraph, StringComparison.Ordinal);
    }

    [Fact]
    public void A_services_own_inaccessible_hides_nothing_and_says_so()
    {
        var result = Compose([
            $$"""{{Link}}v2.3") directive @inaccessible on FIELD_DEFINITION type Query { x: Int @inaccessible }""",
        ]);

        Assert.Equal("type Query { x: Int }", Flat(result.Sdl));
        Assert.Equal("DIRECTIVE_NOT_IMPORTED at @inaccessible in a", Summarize(result.Warnings));
    }
}
