using System.Text.Json;

namespace FunctionsRegistry.Contracts.Tests.Engine;

public class DefinitionTests
{
    [Fact]
    public void Every_field_survives_a_round_trip_through_json()
    {
        var json = """
            {"rules":"expose","includeTags":["a"],"excludeTags":["b"],"showDirectives":["c"],"hideDirectives":[],"unlistedDirectives":null,
            "hideOperations":["mutation","subscription"],"inheritArguments":true,"cascade":false,"removeUnreachableTypes":true,
            "restricted":{"tags":["d"],"directives":["e"],"message":"Ask."},"introspection":{"schema":false,"type":true},"anonymous":true,"persistedDocumentsOnly":true}
            """.ReplaceLineEndings("");

        Assert.Equal(json, JsonSerializer.Serialize(Definition(json), JsonSerializerOptions.Web));
        Assert.Equal(Definition(json), Definition(json));
        Assert.NotEqual(Definition(json), Definition(json) with { ExcludeTags = ["c"] });
    }

    [Fact]
    public void A_null_list_means_none() =>
        Assert.Equal(
            new ContractDefinition(),
            Definition("{'includeTags':null,'excludeTags':null,'hideOperations':null,'introspection':null}")
        );

    [Theory]
    [InlineData("{'excludeTag':['a']}")]
    [InlineData("{'restricted':{'tag':['a']}}")]
    [InlineData("{'introspection':{'schemas':false}}")]
    [InlineData("{'rules':'private'}")]
    [InlineData("{'hideOperations':['query']}")]
    public void A_misspelt_field_or_value_is_refused(string json) =>
        Assert.Throws<JsonException>(() => Definition(json));

    [Theory]
    [InlineData("{'includeTags':['a'],'excludeTags':['a']}", "both included and excluded")]
    [InlineData("{'excludeTags':[' ']}", "empty tag")]
    [InlineData("{'excludeTags':[null]}", "empty tag")]
    [InlineData("{'rules':'public','excludeTags':['a']}", "only with `rules: tags`")]
    [InlineData("{'showDirectives':['a']}", "needs `rules: public`")]
    [InlineData("{'rules':'public','showDirectives':[]}", "is empty")]
    [InlineData("{'hideDirectives':['@admin']}", "without `@`")]
    [InlineData("{'hideDirectives':[null]}", "not the name of a directive")]
    [InlineData("{'hideDirectives':['tag']}", "meaning of its own")]
    [InlineData("{'rules':'expose','hideDirectives':['internal']}", "counts as both")]
    [InlineData("{'restricted':{'message':'No.'}}", "names no `tags`")]
    [InlineData("{'rules':7}", "`rules` must be")]
    public void A_definition_that_cannot_be_meant_is_refused_and_builds_nothing(string json, string cause)
    {
        Assert.Contains(
            cause,
            Assert.Single(Definition(json).Validate(requireEffect: false)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("INVALID_CONTRACT at ", Cut("type Query { a: Int }", json));
    }

    [Theory]
    [InlineData("{}", false)]
    [InlineData("{'removeUnreachableTypes':true,'anonymous':true}", false)]
    [InlineData("{'excludeTags':['a']}", true)]
    [InlineData("{'rules':'public'}", true)]
    [InlineData("{'hideOperations':['mutation']}", true)]
    [InlineData("{'hideDirectives':['admin']}", true)]
    [InlineData("{'restricted':{'tags':['a']}}", true)]
    public void Only_a_definition_with_an_effect_can_be_saved(string json, bool canBeSaved)
    {
        Assert.Empty(Definition(json).Validate(requireEffect: false));
        Assert.Equal(canBeSaved, Definition(json).Validate(requireEffect: true).IsEmpty);
    }
}
