namespace FunctionsRegistry.Contracts.Tests.Guard;

public class ResponseTests
{
    private const string Sdl = """
        type Query { pet: Pet pets: [Pet] pack: [Pet!] state: State find(id: ID): Cat salary: Int #internal }
        interface Pet { id: ID }
        type Cat implements Pet { id: ID state: State! #internal }
        type LabRat implements Pet #internal { id: ID }
        enum State { OPEN ON_HOLD #internal }
        """;

    private const string Plain = "{'message':'The server reported an error.'}";

    private readonly GuardRig rig = new(Sdl, "{'excludeTags':['internal']}");

    [Theory]
    [InlineData("{ pet { __typename } }", "{'pet':{'__typename':'LabRat'}}", "{'pet':null}", "['pet']")]
    [InlineData("{ pet { id } }", "{'pet':{'id':'1'}}", "{'pet':null}", "['pet']")]
    [InlineData("{ pet { id } }", "{'pet':{'id':'1','__typename':'Query'}}", "{'pet':null}", "['pet']")]
    [InlineData(
        "{ pets { t: __typename } }",
        "{'pets':[{'__typename':'Cat'},{'__typename':'LabRat'}]}",
        "{'pets':[{'t':'Cat'},null]}",
        "['pets',1]"
    )]
    [InlineData(
        "{ pack { id } }",
        "{'pack':[{'id':'1','__typename':'Cat'},{'id':'2','__typename':'LabRat'}]}",
        "{'pack':null}",
        "['pack',1]"
    )]
    [InlineData("{ s: state }", "{'s':'ON_HOLD'}", "{'s':null}", "['s']")]
    [InlineData("{ find { id } }", "{'find':{'id':{'salary':1}}}", "{'find':{'id':null}}", "['find','id']")]
    public void A_value_that_the_view_lacks_becomes_null_with_a_plain_error(
        string query,
        string data,
        string shown,
        string path
    )
    {
        var answer = rig.Ask(query, upstream: $"{{'data':{data}}}");

        Assert.StartsWith(
            $"{{'data':{shown},'errors':[{{'message':'The server has no value for this field that fits its type.'",
            answer,
            StringComparison.Ordinal
        );
        Assert.Contains($"'path':{path}", answer, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_what_was_asked_for_comes_back_in_the_order_asked() =>
        Assert.Equal(
            "{'data':{'state':'OPEN','t':{'name':'Cat'},'pet':{'id':12345678901234567890}}}",
            rig.Ask(
                "{ state t: __type(name: 'Cat') { name } pet { id } }",
                upstream: "{'data':{'salary':9,'pet':{'__typename':'Cat','id':12345678901234567890},'t':{'name':'LabRat'},'state':'OPEN'},'extensions':{'trace':'LabRat'}}"
            )
        );

    [Theory]
    [InlineData(
        "{'message':'Not allowed.','extensions':{'code':'FORBIDDEN','retry':3}}",
        "{'message':'Not allowed.','extensions':{'code':'FORBIDDEN','retry':3}}"
    )]
    [InlineData("{'message':'LabRat is asleep.'}", Plain)]
    [InlineData("{'message':'Lab\\u0052at is asleep.'}", Plain)]
    [InlineData("{'message':'Cannot read salary.'}", Plain)]
    [InlineData("{'message':'Cannot serialize OnHold.'}", Plain)]
    [InlineData("{'message':'Cat.state failed.'}", Plain)]
    [InlineData("{'message':'\\ud800'}", Plain)]
    [InlineData("'LabRat'", Plain)]
    [InlineData("{'message':'No such field. Did you mean bonus?'}", "{'message':'No such field.'}")]
    [InlineData(
        "{'message':'No.','source':'LabRat','extensions':{'code':'X','stack':[{'at':'LabRat.id'}],'salary':1}}",
        "{'message':'No.','extensions':{'code':'X'}}"
    )]
    [InlineData(
        "{'message':'No.','path':['_entities',0,'salary'],'locations':[{'line':9,'column':9}]}",
        "{'message':'No.'}"
    )]
    [InlineData(
        "{'message':'No.','path':['pet'],'locations':[{'line':9,'column':9}]}",
        "{'message':'No.','locations':[{'line':2,'column':3}],'path':['pet']}"
    )]
    public void Errors_lose_hidden_names_and_point_into_the_callers_text(string error, string shown) =>
        Assert.Equal(
            $"{{'data':{{'pet':null}},'errors':[{shown}]}}",
            rig.Ask("{\n  pet { id } }", upstream: $"{{'data':{{'pet':null}},'errors':[{error}]}}")
        );

    [Fact]
    public void An_error_inside_a_hidden_object_is_dropped_with_it() =>
        Assert.DoesNotContain(
            "Experiment",
            rig.Ask(
                "{ pet { id } }",
                upstream: "{'data':{'pet':{'id':null,'__typename':'LabRat'}},'errors':[{'message':'Experiment 7 failed.','path':['pet','id']}]}"
            ),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("{ find(id: 'salary') { id } }", "{}")]
    [InlineData("query($id: ID) { find(id: $id) { id } }", "{'id':'salary'}")]
    public void An_echo_of_the_callers_input_does_not_tell_whether_it_is_a_hidden_name(
        string query,
        string variables
    ) =>
        Assert.Equal(
            "{'errors':[{'message':'No cat salary.'}]}",
            rig.Ask(query, variables, "{'errors':[{'message':'No cat salary.'}]}")
        );

    [Theory]
    [InlineData("<html>LabRat</html>")]
    [InlineData("[]")]
    [InlineData("{'message':'LabRat'}")]
    [InlineData("{'data':'LabRat'}")]
    public void An_answer_that_is_not_graphql_is_not_passed_on(string upstream) =>
        Assert.Null(rig.Ask("{ state }", upstream: upstream));
}
