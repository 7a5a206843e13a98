namespace FunctionsRegistry.Contracts.Tests.Guard;

/// <summary>Which words of a server's error give a hidden name away, and which only look like one.</summary>
public class ErrorWordingTests
{
    private const string Sdl = """
        type Query { item(id: ID): Int entry: LedgerEntry ledger(to: ID, from: ID): Int #internal books: Ledger #internal }
        type LedgerEntry { id: ID }
        type Ledger #internal { id: ID salary: Int country: Country level: Level rat: LabRat error: String type: String ip: ID }
        type LabRat #internal { id: ID }
        enum Country #internal { NO IN IT ES }
        enum Level #internal { INVALID ALL UNAUTHORIZED QUARANTINED None }
        """;

    private const string Plain = "The server reported an error.";

    private readonly GuardRig rig = new(Sdl, "{'excludeTags':['internal']}");

    [Theory]
    [InlineData("LEDGER_LOCKED")]
    [InlineData("ERR_LEDGER")]
    [InlineData("LedgerLockedException")]
    [InlineData("SQLLedger2")]
    [InlineData("ledger_locked")]
    [InlineData("getSalary")]
    [InlineData("LAB_RAT_ASLEEP")]
    [InlineData("LABRAT_ASLEEP")]
    [InlineData("lab_rat")]
    [InlineData("LEDGER_ENTRY_HAS_NO_LEDGER")]
    public void A_hidden_name_inside_an_identifier_goes_wherever_it_stands(string word)
    {
        var entries = $"'code':'{word}','{word}':1,'causes':[{{'text':'Raised {word} here'}}],'retry':3";

        Assert.Equal(
            $"{{'message':'{Plain}','retry':3,'extensions':{{'retry':3}}}}",
            Shown($"{{'message':'Raised {word} here','errorType':'{word}',{entries},'extensions':{{{entries}}}}}")
        );
    }

    [Theory]
    [InlineData("lab-rat-asleep")]
    [InlineData("labrat")]
    [InlineData("errors.quarantined")]
    [InlineData("https://example.com/errors/lab-rat")]
    [InlineData("NO")]
    [InlineData("No")]
    [InlineData("to")]
    public void A_code_names_what_is_hidden_in_any_case_and_with_any_separator(string code) =>
        Assert.Equal("{'message':'Sorry.'}", Shown($"{{'message':'Sorry.','extensions':{{'code':'{code}'}}}}"));

    [Theory]
    [InlineData("NO_SUCH_ITEM")]
    [InlineData("NOT_LOGGED_IN")]
    [InlineData("INVALID_INPUT")]
    [InlineData("ValidationError")]
    [InlineData("LEDGER_ENTRY_LOCKED")]
    [InlineData("LedgerEntry")]
    [InlineData("PLEDGER_LOCKED")]
    [InlineData("Unauthorized")]
    public void A_code_of_everyday_words_or_visible_names_stays(string code)
    {
        var error = $"{{'message':'Sorry.','errorType':'{code}','extensions':{{'code':'{code}'}}}}";

        Assert.Equal(error, Shown(error));
    }

    [Theory]
    [InlineData("No such item")]
    [InlineData("It is gone. In a minute, try again.")]
    [InlineData("Lookup failed: No such item")]
    [InlineData("Es gibt das nicht")]
    [InlineData("Invalid id")]
    [InlineData("All items are sold")]
    [InlineData("None of them is left")]
    [InlineData("Failed to read from the disk")]
    [InlineData("Internal server error")]
    [InlineData("Unexpected Execution Error")]
    [InlineData("Unauthorized")]
    public void An_everyday_word_in_a_sentence_is_no_hidden_name(string message) =>
        Assert.Equal($"{{'message':'{message}'}}", Shown($"{{'message':'{message}'}}"));

    [Theory]
    [InlineData("NO is under embargo")]
    [InlineData("Cannot ship to IT.")]
    [InlineData("Cannot serialize No")]
    [InlineData("Unknown value: No")]
    [InlineData("Cannot serialize Invalid.")]
    [InlineData("The argument `to` is missing")]
    [InlineData("Failed at Transfer.from")]
    [InlineData("Cannot read ip")]
    [InlineData("errors.lab-rat.asleep")]
    [InlineData("Quarantined items are not sold")]
    public void The_same_word_goes_where_it_is_used_as_a_name(string message) =>
        Assert.Equal($"{{'message':'{Plain}'}}", Shown($"{{'message':'{message}'}}"));

    [Theory]
    [InlineData("x_salary", "XSalary")]
    [InlineData("salary", "SALARY_NOT_FOUND")]
    [InlineData("lab-rat", "lab-rat")]
    public void An_echo_inside_a_code_does_not_tell_whether_it_is_a_hidden_name(string sent, string code)
    {
        var error = $"{{'message':'No {code}.','extensions':{{'code':'{code}'}}}}";

        Assert.Equal(error, Shown(error, $"{{ item(id: '{sent}') }}"));
    }

    [Theory]
    [InlineData("'errorType':'Unauthorized','data':null,'errorInfo':{'retryAfter':3}", null)]
    [InlineData("'status':404,'hint':'Sign in first'", null)]
    [InlineData("'data':{'__typename':'LabRat','id':'1'},'status':409", "'status':409")]
    [InlineData("'hint':'No field. Did you mean bonus?','status':400", "'status':400")]
    [InlineData("'hint':'\\ud800','twice':{'a':'LabRat','a':1},'status':400", "'status':400")]
    [InlineData("'locations':[{'line':9}],'path':'LabRat','extensions':'LabRat','status':400", "'status':400")]
    public void Entries_beside_the_message_are_cleaned_like_extensions(string entries, string? kept) =>
        Assert.Equal($"{{'message':'Sorry.',{kept ?? entries}}}", Shown($"{{'message':'Sorry.',{entries}}}"));

    private string Shown(string error, string query = "{ item }") =>
        rig.Ask(query, upstream: $"{{'errors':[{error}]}}")!["{'errors':[".Length..^"]}".Length];
}
