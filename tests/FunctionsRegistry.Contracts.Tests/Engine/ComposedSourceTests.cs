using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Tests.Engine;

public class ComposedSourceTests
{
    private const string Include = "{'includeTags':['public']}";

    [Fact]
    public void An_untagged_external_copy_hides_nothing() =>
        Assert.Equal(
            "type Query { p: Parcel } type Parcel { id: ID! kg: Int fee: Int }",
            Show(
                Compose(
                    "type Query { p: Parcel } type Parcel { id: ID! kg: Int fee: Int cost: Int }",
                    Include,
                    "type Query { p: Parcel #public } type Parcel { id: ID! #public kg: Int #public }",
                    "type Parcel { id: ID! kg: Int @external fee: Int #public cost: Int }"
                )
            )
        );

    [Fact]
    public void Marks_are_read_under_each_services_own_names_and_reasons_name_the_service()
    {
        var built = Compose(
            "type Query { ok: Int ledger: Ledger audit: Int } type Ledger { total: Int }",
            "{'excludeTags':['internal'],'hideDirectives':['admin'],'cascade':true}",
            "schema { query: Root } type Root { ok: Int ledger: Ledger audit: Int @admin } type Ledger { total: Int }",
            "type Ledger @label(name: 'internal') { total: Int }"
        );

        Assert.Equal("type Query { ok: Int }", Show(built));
        Assert.Equal(
            "`Query.ledger` is hidden because it returns `Ledger`, which has the excluded tag `internal` in service `b`",
            built.Hidden[0].Reason
        );
    }

    [Theory]
    [InlineData(
        "#public",
        "#public",
        "interface Media { id: ID stars: Int } type Book implements Media { id: ID stars: Int }"
    )]
    [InlineData("#public", "", "interface Media { id: ID } type Book implements Media { id: ID }")]
    [InlineData("", "#public", "interface Media { id: ID stars: Int }")]
    public void A_field_from_an_interface_object_follows_the_interfaces_field(
        string onBook,
        string onStars,
        string expected
    ) =>
        Assert.Equal(
            $"type Query {{ m: Media }} {expected}",
            Show(
                Compose(
                    "type Query { m: Media } interface Media { id: ID stars: Int } type Book implements Media { id: ID stars: Int }",
                    Include,
                    $"type Query #public {{ m: Media }} interface Media {{ id: ID #public }} type Book implements Media {onBook} {{ id: ID }}",
                    $"type Media @interfaceObject {{ id: ID stars: Int {onStars} }}"
                )
            )
        );

    [Fact]
    public void An_argument_from_an_interface_object_is_unlisted_on_the_implementers_too() =>
        Assert.Equal(
            "type Query { m: Media } interface Media { id: ID stars: Int } type Book implements Media { id: ID stars: Int }",
            Show(
                Compose(
                    "type Query { m: Media } interface Media { id: ID stars(raw: Boolean): Int } type Book implements Media { id: ID stars(raw: Boolean): Int }",
                    "{'unlistedDirectives':['beta']}",
                    "type Query { m: Media } interface Media { id: ID } type Book implements Media { id: ID }",
                    "type Media @interfaceObject { id: ID stars(raw: Boolean @beta): Int }"
                )
            )
        );

    private static ContractResult Compose(string composed, string definition, string a, string b) =>
        ContractEngine.Build(
            ContractSource.ForComposed(
                Merge(composed),
                [
                    new("a", Merge(a), new Dictionary<string, string>()),
                    new("b", Merge(b), new Dictionary<string, string> { ["label"] = "tag" }),
                ]
            ),
            Definition(definition)
        );

    private static SchemaModel Merge(string sdl) =>
        SchemaMerger.Merge(SchemaParser.Parse(Expand(sdl)).Value!, new DiagnosticBag());
}
