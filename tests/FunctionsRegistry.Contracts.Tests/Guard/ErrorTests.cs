using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Views;

namespace FunctionsRegistry.Contracts.Tests.Guard;

public class ErrorTests
{
    private const string Sdl = """
        scalar Date
        type Query { at(d: Date): Int boom: Int s(x: String): Int self(x: String): Query pet: Pet pack: [Pet!] toy: Toy why: Why salary: Int #internal user: Int #internal }
        interface Pet { id: ID! }
        type Cat implements Pet { id: ID! }
        type LabRat implements Pet #internal { id: ID! }
        union Toy = Ball | Rope
        type Ball { size(x: String): Int! }
        type Rope { size(x: String): Int! }
        enum Why { OTHER UNAUTHENTICATED #internal QUARANTINED #internal }
        """;

    private const string Definition = "{'excludeTags':['internal']}";
    private const string Plain = "The server reported an error.";

    private readonly GuardRig rig = new(Sdl, Definition);

    [Theory]
    [InlineData("query($salary: Date) { at(d: $salary) }", "{}", "Variable $salary is invalid.")]
    [InlineData("{ at(d: [{a: {salary: 1}}]) }", "{}", "Not a date: {salary: 1}.")]
    [InlineData("query($d: Date = {salary: 1}) { at(d: $d) }", "{}", "Not a date: {salary: 1}.")]
    [InlineData("query($d: Date) { at(d: $d) }", "{'d':{'salary':1}}", "Not a date: {salary: 1}.")]
    [InlineData("{ at(d: 'SALARY') }", "{}", "Not a date: salary.")]
    [InlineData("{ at(d: 'lab_rat') }", "{}", "Not a date: LABRAT.")]
    [InlineData("{ self(x: 'salary') { at } }", "{}", "No salary.", "['self','at']")]
    [InlineData("{ salary: at }", "{}", "Failed at /salary.", "['salary']")]
    public void An_echo_is_never_masked(string query, string variables, string message, string path = "['at']")
    {
        Assert.Equal(message, MessageOf(query, $"{{'errors':[{{'message':'{message}'}}]}}", variables));
        Assert.Equal(
            message,
            MessageOf(query, $"{{'data':null,'errors':[{{'message':'{message}','path':{path}}}]}}", variables)
        );
    }

    [Theory]
    [InlineData("query salary { at }", "null")]
    [InlineData("{ ...salary } fragment salary on Query { at }", "null")]
    [InlineData("query($salary: Date) { at(d: $salary) }", "['salary']")]
    public void A_refusal_may_echo_any_name_that_the_caller_chose(string query, string path) =>
        Assert.Equal("Bad salary.", MessageOf(query, $"{{'errors':[{{'message':'Bad salary.','path':{path}}}]}}"));

    [Theory]
    [InlineData("{ boom s(x: 'Foo LabRat Bar') @skip(if: true) }", "['boom']")]
    [InlineData("{ boom s(x: 'LabRat') LabRat: at }", "['boom']")]
    [InlineData("{ boom s(x: 'LabRat') }", "['_entities',0]")]
    [InlineData("query LabRat { ...LabRat } fragment LabRat on Query { boom }", "['boom']")]
    [InlineData("query($LabRat: Boolean = true) { boom @include(if: $LabRat) }", "['boom']")]
    [InlineData("query($x: String = 'LabRat') { s(x: $x) }", "['s']")]
    [InlineData("{ toy { ... on Rope { size(x: 'LabRat') } ... on Ball { size } } }", "['toy','size']")]
    public void Words_that_did_not_reach_a_field_do_not_unmask_its_error(string query, string path) =>
        Assert.Equal(
            Plain,
            MessageOf(
                query,
                $"{{'data':{{'toy':{{'__typename':'Ball'}}}},'errors':[{{'message':'LabRat table is locked','path':{path}}}]}}",
                "{'x':'other'}"
            )
        );

    [Theory]
    [InlineData("{ pet { id } }", "{'pet':null}", "['pet','id']", "['pet']")]
    [InlineData("{ pet { id } }", "null", "['pet','other']", "['pet']")]
    [InlineData("{ pack { id } }", "{'pack':null}", "['pack',1,'id']", "['pack',1]")]
    [InlineData(
        "{ pack { id } }",
        "{'pack':[{'__typename':'Cat','id':null},{'__typename':'LabRat'}]}",
        "['pack',1,'id']",
        "['pack',1]"
    )]
    public void An_error_from_what_may_be_a_hidden_object_says_only_where_the_object_was(
        string query,
        string data,
        string path,
        string cut
    )
    {
        var error = $"{{'message':'Experiment 7 failed.','path':{path},'extensions':{{'code':'DOSE'}}}}";

        Assert.EndsWith(
            $"'errors':[{{'message':'{Plain}','locations':[{{'line':1,'column':3}}],'path':{cut}}}]}}",
            rig.Ask(query, upstream: $"{{'data':{data},'errors':[{error},{error}]}}"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("{ pet { id } }", "{'pet':null}", "['pet']")]
    [InlineData("{ pet { id } }", "{'pet':{'__typename':'Cat','id':null}}", "['pet','id']")]
    [InlineData("{ toy { ... on Rope { size } } }", "{'toy':null}", "['toy','size']")]
    public void An_error_that_cannot_come_from_a_hidden_object_is_kept(string query, string data, string path)
    {
        var answer = rig.Ask(query, upstream: $"{{'data':{data},'errors':[{{'message':'Try later.','path':{path}}}]}}");

        Assert.Contains("'message':'Try later.'", answer, StringComparison.Ordinal);
        Assert.Contains($"'path':{path}", answer, StringComparison.Ordinal);
    }

    [Fact]
    public void A_saved_view_that_does_not_say_which_types_are_partly_hidden_suspects_all()
    {
        var saved = JsonNode.Parse(rig.Guard.View.Save())!.AsObject();
        saved.Remove("partlyHiddenTypes");

        Assert.Equal("Pet", Assert.Single(rig.Guard.View.PartlyHiddenTypes));
        Assert.Equal("Pet Toy", string.Join(' ', ContractView.Load(saved.ToJsonString()).PartlyHiddenTypes));
    }

    [Theory]
    [InlineData(
        "{'message':'User must sign in','extensions':{'code':'UNAUTHENTICATED','codes':['UNAUTHENTICATED']}}",
        null
    )]
    [InlineData("{'message':'No.','extensions':{'code':'QUARANTINED','why':'UNAUTHENTICATED'}}", "{'message':'No.'}")]
    [InlineData("{'message':'Quarantined is not allowed'}", $"{{'message':'{Plain}'}}")]
    [InlineData("{'message':'at Query.Salary()'}", $"{{'message':'{Plain}'}}")]
    [InlineData("{'message':'No column SALARY'}", $"{{'message':'{Plain}'}}")]
    public void Ordinary_codes_and_sentences_stay_and_hidden_names_go(string error, string? shown) =>
        Assert.Equal($"{{'errors':[{shown ?? error}]}}", rig.Ask("{ boom }", upstream: $"{{'errors':[{error}]}}"));

    private string? MessageOf(string query, string upstream, string variables = "{}") =>
        (string?)JsonNode.Parse(rig.Ask(query, variables, upstream)!.Replace('\'', '"'))!["errors"]![0]!["message"];
}
