using FunctionsRegistry.AspNetCore.Tests.Servers;
using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.AspNetCore.Tests;

public sealed class CustomIntrospectionServer : GuardedServer
{
    protected override Task<TestApp> StartAsync() =>
        GraphQLNetServer.StartAsync(guard =>
        {
            guard.SelectView = _ => SchemaView.FromContract(new ContractDefinition { HideDirectives = ["admin"] });
            guard
                .SetMetadata("Mutation.rename", "cost", 5)
                .Introspection.AddField("__Field", "cost(times: Int = 2): Int", field =>
                    (int?)field.Element!.Metadata.GetValueOrDefault("cost") * (int)field.Arguments["times"]!
                )
                .AddField("__EnumValue", "name: String!", value => ((string)value.BuiltIn()!).ToLowerInvariant())
                .AddField("__Schema", "types(prefix: String! = \"\"): [__Type!]!", schema =>
                    ((IEnumerable<object>)schema.BuiltIn()!)
                        .Cast<SchemaElement>()
                        .Where(type =>
                            type.Name.StartsWith((string)schema.Arguments["prefix"]!, StringComparison.Ordinal)
                        )
                )
                .AddEntryPoint("__method: String!", root => root.HttpContext.Request.Method)
                .AddEntryPoint("__field(at: String!): __Field", root => (string?)root.Arguments["at"])
                .AddEntryPoint("__pets: [__Type!]!", _ => new[] { "Cat", "LabRat" })
                .AddObjectField("__shout: String!", self => self.Element!.Name.ToUpperInvariant());
        });
}

public class CustomIntrospectionTests(CustomIntrospectionServer server) : IClassFixture<CustomIntrospectionServer>
{
    [Theory]
    [InlineData(
        "{ __type(name: 'Mutation') { fields { cost thrice: cost(times: 3) } } }",
        "{'__type':{'fields':[{'cost':10,'thrice':15}]}}"
    )]
    [InlineData("{ __type(name: 'State') { enumValues { name } } }", "{'__type':{'enumValues':[{'name':'open'}]}}")]
    [InlineData("{ __schema { types(prefix: 'C') { name } } }", "{'__schema':{'types':[{'name':'Cat'}]}}")]
    [InlineData("{ name __method }", "{'name':'Zoo','__method':'POST'}")]
    [InlineData(
        "{ a: __field(at: 'Query.name') { name } b: __field(at: 'Query.salary') { name } c: __field(at: 'Cat') { name } }",
        "{'a':{'name':'name'},'b':null,'c':null}"
    )]
    [InlineData("{ __pets { name __shout } }", "{'__pets':[{'name':'Cat','__shout':'__TYPE'}]}")]
    [InlineData("{ __shout pets { __shout } }", "{'__shout':'QUERY','pets':[{'__shout':'CAT'},null]}")]
    public async Task Custom_fields_answer_from_the_callers_view(string query, string data) =>
        Assert.StartsWith($"{{'data':{data}", (await server.App.Client.AskAsync(query)).Body, StringComparison.Ordinal);

    [Fact]
    public async Task Introspection_lists_added_fields_but_not_entry_points_or_object_fields()
    {
        var listed = (await server.App.Client.AskAsync("{ __schema { types { fields { name } } } }")).Body;

        Assert.Contains("'cost'", listed, StringComparison.Ordinal);
        Assert.DoesNotContain("'name':'__", listed, StringComparison.Ordinal);
        Assert.Contains(
            "no field `__method`",
            (await server.App.Client.AskAsync("{ pets { __method } }")).Body,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Query", "a: Int", "is not one of")]
    [InlineData("__Type", "a: Int b: Int", "one field")]
    [InlineData("__Type", "a: Cat", "built-in scalar or an introspection type")]
    [InlineData("__Type", "a(x: Int = \"1\"): Int", "default that fits")]
    [InlineData(null, "version: Int", "must start with `__`")]
    [InlineData(null, "__typename: Int", "cannot be `__typename`")]
    public void A_field_that_cannot_work_is_refused_when_it_is_added(string? type, string field, string cause)
    {
        var options = new GuardOptions().Introspection;

        var error = Assert.Throws<ArgumentException>(() =>
            type is null ? options.AddObjectField(field, _ => 1) : options.AddField(type, field, _ => 1)
        );

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
