using FunctionsRegistry.Contracts.Engine;

namespace FunctionsRegistry.Contracts.Tests.Engine;

public class ExplanationTests
{
    private const string Ledger =
        "type Query { ok: Int ledger(year: Int): Ledger } type Ledger #internal { total: Int }";
    private const string Exclude = "{'excludeTags':['internal']}";

    [Fact]
    public void An_error_names_the_field_the_type_and_the_tag()
    {
        var error = Assert.Single(Build(Ledger, Exclude).Errors);

        Assert.Equal(
            "`Query.ledger` is visible, but it returns `Ledger`, which has the excluded tag `internal`. Show `Ledger`, or hide `Query.ledger` too (`cascade: true` does that).",
            error.Message
        );
        Assert.Equal((1, 22), (error.Line, error.Column));
    }

    [Fact]
    public void Every_hidden_element_says_why() =>
        Assert.Equal(
            [
                new(
                    "Query.ledger",
                    "`Query.ledger` is hidden because it returns `Ledger`, which has the excluded tag `internal`"
                ),
                new(
                    "Query.ledger(year:)",
                    "`Query.ledger(year:)` is hidden because it belongs to `Query.ledger`, which returns `Ledger`, which has the excluded tag `internal`"
                ),
                new("Ledger", "`Ledger` is hidden because it has the excluded tag `internal`"),
                new HiddenElement(
                    "Ledger.total",
                    "`Ledger.total` is hidden because it belongs to `Ledger`, which has the excluded tag `internal`"
                ),
            ],
            Build(Ledger, "{'excludeTags':['internal'],'cascade':true}").Hidden.AsEnumerable()
        );

    [Theory]
    [InlineData(
        "type Query { a: Int #x b: Int }",
        "{'includeTags':['x','y']}",
        "`Query.b` is hidden because it lacks the included tag `x` or `y`"
    )]
    [InlineData(
        "type Query { a: Int b: Int @admin }",
        "{'hideDirectives':['admin']}",
        "`Query.b` is hidden because it has `@admin`"
    )]
    [InlineData(
        "type Query { a: Int @expose b: Int @internal }",
        "{'rules':'expose'}",
        "`Query.b` is unlisted because it is marked so by `@internal`"
    )]
    [InlineData(
        "type Query { a: Int } type Mutation { b: Int }",
        "{'hideOperations':['mutation']}",
        "`Mutation` is hidden because it is the mutation root, named in `hideOperations`"
    )]
    [InlineData(
        "type Query { a: Int } scalar S",
        "{'removeUnreachableTypes':true}",
        "`S` is hidden because it cannot be reached from any root"
    )]
    public void Reasons_use_the_owners_terms(string sdl, string definition, string reason) =>
        Assert.Equal(reason, Build(sdl, definition).Hidden[0].Reason);

    [Theory]
    [InlineData("type Query { a: Int #intrenal }", Exclude, "Nothing in the schema has the tag `internal`")]
    [InlineData(
        "type Query { a: Int #Internal b: Int #internal }",
        Exclude,
        "`Query.a` has the tag `Internal`, which is not `internal`"
    )]
    [InlineData(
        "type Query { a: Int }",
        "{'restricted':{'directives':['paid']}}",
        "Nothing in the schema has the directive `@paid`"
    )]
    [InlineData("type Query { a: Int @hide b: Int #internal }", Exclude, "`@hide`, which this contract does not read")]
    [InlineData("type Query { a: Int @public(enabled: false) }", "{'rules':'public'}", "whatever `enabled` says")]
    [InlineData(
        "type Query @public { a: E } enum E @public { A @public B }",
        "{'rules':'public'}",
        "an enum is shown whole"
    )]
    public void A_mark_that_may_not_do_what_was_meant_gets_a_warning(string sdl, string definition, string warning) =>
        Assert.Contains(Build(sdl, definition).Warnings, found =>
            found.Message.Contains(warning, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("'See `salary`.' a: Int", "a: Int")]
    [InlineData("'Unlike Query.salary, it is rough.' a: Int", "a: Int")]
    [InlineData("'Part of netPay.' a: Int netPay: Int #internal", "a: Int")]
    [InlineData("'Read from the Ledger.' a: Int Ledger: Int #internal", "a: Int")]
    [InlineData("'Never HELD.' a: Int HELD: Int #internal", "a: Int")]
    [InlineData("a: Int @deprecated(reason: 'Use salary.')", "a: Int @deprecated")]
    [InlineData("a: Int @needs(fields: 'a salary')", "a: Int")]
    [InlineData("'Not the salary.' a: Int", "'''Not the salary.''' a: Int")]
    public void Text_that_names_a_hidden_element_is_left_out_or_warned_of(string field, string shown)
    {
        var built = Build(
            $"directive @needs(fields: String) on FIELD_DEFINITION type Query {{ {field} salary: Int #internal }}",
            Exclude
        );

        Assert.EndsWith(
            $"type Query {{ {shown} }}",
            Show(built).Replace("''' Not the salary. '''", "'''Not the salary.'''", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
        Assert.Equal("HIDDEN_NAME_IN_TEXT at Query.a", Show(built.Warnings));
    }

    [Theory]
    [InlineData("a(filter: Json = {size: 1, salary: 2, netPay: 3}): Int")]
    [InlineData("a(sort: String = 'Query.salary'): Int")]
    public void A_default_that_clearly_names_a_hidden_element_fails_the_contract(string field) =>
        Assert.StartsWith(
            "HIDDEN_NAME_IN_TEXT at Query.a(",
            Show(
                Build(
                    $"scalar Json type Query {{ {field} salary: Int #internal netPay: Int #internal }}",
                    Exclude
                ).Errors
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_specification_URL_that_names_a_hidden_element_is_left_out() =>
        Assert.Equal(
            "scalar Money type Query { a: Money }",
            Show(
                Build(
                    "scalar Money @specifiedBy(url: 'https://a.example/netPay') type Query { a: Money netPay: Int #internal }",
                    Exclude
                )
            )
        );

    [Theory]
    [InlineData(
        "enum Role { USER ROOT #internal }",
        "directive @auth(role: Role) on FIELD_DEFINITION enum Role { USER } type Query { a: Int @auth(role: USER) b: Int }"
    )]
    [InlineData(
        "enum Role #internal { USER ROOT }",
        "directive @auth on FIELD_DEFINITION type Query { a: Int b: Int }"
    )]
    public void An_applied_directive_never_shows_a_hidden_value(string role, string expected) =>
        Assert.Equal(
            expected,
            Cut(
                $"directive @auth(role: Role) on FIELD_DEFINITION {role} type Query {{ a: Int @auth(role: USER) b: Int @auth(role: ROOT) }}",
                Exclude
            )
        );

    [Fact]
    public void One_contract_does_not_show_the_marks_of_another()
    {
        ContractDefinition partners = Definition("{'hideDirectives':['admin']}"),
            staff = Definition("{'hideDirectives':['board']}");
        var source = SourceOf("type Query { a: Int @admin b: Int @board }", partners, staff).Value!;

        Assert.Equal("type Query { b: Int }", Show(ContractEngine.Build(source, partners)));
    }

    [Fact]
    public void Restricted_elements_stay_visible_and_are_listed()
    {
        var built = Build(
            "type Query { a(x: Int @paid): Int b: Int #gold c: Int #gold #internal }",
            "{'excludeTags':['internal'],'restricted':{'tags':['gold'],'directives':['paid']}}"
        );

        Assert.Equal("type Query { a(x: Int): Int b: Int }", Show(built));
        Assert.Equal(["Query.a(x:)", "Query.b"], built.Restricted.AsEnumerable());
    }
}
