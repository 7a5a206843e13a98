using System.Text.Json;
using FunctionsRegistry.AspNetCore.Views;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Printing;
using Microsoft.Extensions.Logging.Abstractions;

namespace FunctionsRegistry.AspNetCore.Tests;

public class ServerSchemaTests
{
    private const string Unmarked =
        "type Query { name: String salary: Int } type Mutation { dismiss: Int } type Orphan { id: ID }";

    [Theory]
    [InlineData("{'hideDirectives':['admin'],'hideOperations':['mutation']}")]
    [InlineData("{'excludeTags':['internal'],'removeUnreachableTypes':true}")]
    [InlineData("{'unlistedDirectives':['beta'],'hideOperations':['mutation']}")]
    [InlineData("{'restricted':{'tags':['paid']},'hideOperations':['mutation']}")]
    public void A_schema_that_has_lost_its_marks_gives_no_view(string definition) =>
        Assert.Contains(
            "marks are on nothing",
            Assert.Throws<ViewException>(() => Server(Unmarked).Cut(Definition(definition))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(Unmarked, "{'hideOperations':['mutation']}", "dismiss")]
    [InlineData("type Query { name: String salary: Int @admin }", "{'hideDirectives':['admin','staff']}", "salary")]
    public void A_definition_needs_only_one_of_the_marks_that_it_names(string sdl, string definition, string hidden) =>
        Assert.Contains(hidden, Server(sdl).Cut(Definition(definition)).HiddenNames.ToList());

    [Fact]
    public void No_view_has_what_the_server_offers_to_its_gateway()
    {
        const string Sdl = "type Query { name: String _service: _Service! } type _Service { sdl: String }";
        var server = Server(Sdl);

        ContractView[] views = [server.Cut(null), server.Read(Sdl), server.Read(ContractView.LoadSdl(Sdl).Save())];

        Assert.All(views, view =>
            Assert.Equal("type Query {\n  name: String\n}\n", SchemaPrinter.Print(view.Executable))
        );
    }

    [Fact]
    public void A_narrowed_view_keeps_the_restrictions_of_a_hidden_interface_and_knows_of_hidden_objects()
    {
        var server = Server(
            """
            type Query { pet: Pet }
            interface Pet { id: ID }
            interface Paid { price: Int @pro }
            type Cat implements Pet & Paid { id: ID price: Int }
            type LabRat implements Pet { id: ID }
            """
        );

        var view = server.Narrow(server.Cut(Definition("{'restricted':{'directives':['pro']}}")), element =>
            element.Coordinate is "Paid" or "LabRat"
        );

        Assert.Contains("Cat.price", view.Restricted.ToList());
        Assert.Equal("Pet", Assert.Single(view.PartlyHiddenTypes));
    }

    [Theory]
    [InlineData(
        """type Query { name: String @tag(name: "Staff") salary: Int @tag(name: "paid") @tag(name: "staff") }"""
    )]
    [InlineData(
        """directive @label(name: String) on FIELD_DEFINITION type Query @tag(name: "paid") { name: String @label(name: "staff") salary: Int @tag(name: "staff") }"""
    )]
    [InlineData(
        "directive @tag(name: Audience!) on FIELD_DEFINITION enum Audience { staff all } type Query { name: String @tag(name: all) salary: Int @tag(name: staff) }"
    )]
    [InlineData(
        """directive @tag(name: String = "staff") on FIELD_DEFINITION type Query { name: String @tag(name: "all") salary: Int @tag }"""
    )]
    [InlineData(
        """type Query { name(n: Int = "1"): String salary: Int } extend type Query { salary: Int @tag(name: "staff") }"""
    )]
    [InlineData(
        "directive @tag(name: String!) on FIELD_DEFINITION type Query { name: String salary: Int @tag(name: staff) }"
    )]
    public void A_predicate_reads_the_tags_that_a_contract_does(string sdl)
    {
        var server = Server(sdl);

        ContractView[] views =
        [
            server.Narrow(server.Cut(null), element => element.HasTag("staff")),
            server.Cut(Definition("{'excludeTags':['staff']}")),
        ];

        Assert.All(views, view => Assert.Equal("name", Assert.Single(view.Executable.FindType("Query")!.Fields).Name));
    }

    private static ServerSchema Server(string sdl) => new(sdl, [], NullLogger.Instance);

    private static ContractDefinition Definition(string json) =>
        JsonSerializer.Deserialize<ContractDefinition>(json.Replace('\'', '"'), JsonSerializerOptions.Web)!;
}
