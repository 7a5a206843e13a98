using System.Text.Json.Nodes;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Mending;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Reading;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Tests.Mending;

public sealed class MendingTests
{
    private const string Inputs = "enum O { UP DOWN } input F { o: O n: Int } input R { id: ID! } scalar JSON";

    /// <summary>An argument as a server prints it, and as it is read.</summary>
    public static TheoryData<string, string> Defaults =>
        new()
        {
            { "O = \"UP\"", "O = UP" },
            { "[O!]! = [\"UP\", DOWN]", "[O!]! = [UP, DOWN]" },
            { "[O] = \"UP\"", "[O] = UP" },
            { "F = { o: \"UP\", n: \"2\" }", "F = { o: UP, n: 2 }" },
            { "[F] = [{ gone: 1, n: 2 }]", "[F] = [{ n: 2 }]" },
            { "Int = \"10\"", "Int = 10" },
            { "Int = 10.0", "Int = 10" },
            { "Float = \"1.5\"", "Float = 1.5" },
            { "Boolean = \"false\"", "Boolean = false" },
            { "Boolean = True", "Boolean = true" },
            { "String = 5", "String = \"5\"" },
            { "O = \"up\"", "O" },
            { "O = LEFT", "O" },
            { "O = 0", "O" },
            { "O = \"null\"", "O" },
            { "[O] = [UP, LEFT]", "[O]" },
            { "Int = 1.5", "Int" },
            { "Int = 9007199254740991", "Int" },
            { "Int = \"\"", "Int" },
            { "Int = [1]", "Int" },
            { "Int! = null", "Int!" },
            { "String = None", "String" },
            { "String = {}", "String" },
            { "F = \"{}\"", "F" },
            { "F = []", "F" },
            { "R = {}", "R" },
        };

    /// <summary>The definition of <c>@d</c>'s argument, its use, and what is read.</summary>
    public static TheoryData<string, string, string> DirectiveUses =>
        new()
        {
            { "O", "@d(a: \"UP\")", "@d(a: UP)" },
            { "[String!]!", "@d(a: [ADMIN, 5])", "@d(a: [\"ADMIN\", \"5\"])" },
            { "Int", "@d(a: \"many\")", "@d" },
            { "Int = 1", "@d(a: \"many\")", "" },
            { "O!", "@d(a: LEFT)", "" },
            { "Int!", "@d(a: null)", "" },
        };

    public static TheoryData<string, string> Repeats =>
        new()
        {
            { "scalar J type Query { a: J } scalar J extend type Query { b: J }", "scalar J type Query { a: J b: J }" },
            { "type Query { a: Int } type Query { a: Int b: Int }", "type Query { a: Int b: Int }" },
            { "extend type A { a: Int b: Int } type A { a: Int }", "type A { a: Int b: Int }" },
            { "type A { a: Int } type A { a: Int! }", "type A { a: Int! }" },
            {
                "type A { a(x: Int): Int } type A { a(x: Int = 1, y: ID): Int }",
                "type A { a(x: Int = 1, y: ID): Int }"
            },
            { "\"old\" scalar J \"new\" scalar J scalar J", "\"new\" scalar J" },
            { "enum E { A B } enum E { B @deprecated C }", "enum E { A B @deprecated C }" },
            { "input I { a: Int = 1 } extend input I { a: Int = 1 }", "input I { a: Int = 1 }" },
            { "type A { a: Int } union U = A extend union U = A", "type A { a: Int } union U = A" },
            {
                "interface I { a: Int } type A implements I { a: Int } extend type A implements I",
                "interface I { a: Int } type A implements I { a: Int }"
            },
            {
                "directive @d(a: Int) on OBJECT directive @d(b: Int) on FIELD",
                "directive @d(a: Int, b: Int) on FIELD | OBJECT"
            },
            {
                "directive @d(a: Int, b: Int) on SCALAR scalar J @d(a: 1, b: 2) extend scalar J @d(b: 2, a: 1)",
                "directive @d(a: Int, b: Int) on SCALAR scalar J @d(a: 1, b: 2)"
            },
            {
                "schema { query: Query } schema { query: Query mutation: M } type M { a: Int } type Query { a: Int }",
                "schema { query: Query mutation: M } type M { a: Int } type Query { a: Int }"
            },
            { "schema { query: Query } extend schema { query: Query } type Query { a: Int }", "type Query { a: Int }" },
        };

    [Theory]
    [MemberData(nameof(Defaults))]
    public void An_ill_typed_default_is_respelled_or_left_out(string written, string read)
    {
        var warnings = AssertReads(Everywhere(written), Everywhere(read), MendingCodes.DefaultValue);

        Assert.Equal(["@d(x:)", "I.x", "Query.a(x:)"], warnings.Select(warning => warning.Coordinate));
        Assert.All(warnings, warning => Assert.Equal(1, warning.Line));
    }

    [Theory]
    [MemberData(nameof(DirectiveUses))]
    public void An_ill_typed_directive_argument_is_respelled_or_left_out(string type, string written, string read) =>
        Assert.Single(AssertReads(Applying(type, written), Applying(type, read), MendingCodes.Directive));

    [Fact]
    public async Task GraphQL_js_reads_every_ill_typed_value_that_is_mended()
    {
        var schemas = Defaults
            .Select(row => Everywhere((string)row[0]))
            .Concat(DirectiveUses.Select(row => Applying((string)row[0], (string)row[1])))
            .ToList();

        var verdicts = (await Node.CallAsync("schema/verdicts.js", schemas)).AsArray();

        Assert.Equal(schemas.Count, verdicts.Count);
        Assert.All(verdicts, Assert.Null);
    }

    [Fact]
    public void A_default_that_relied_on_one_that_is_left_out_goes_too() =>
        AssertReads(
            "input A { n: Int! = \"x\" } input B { a: A! = {} } type Query { q(b: B = {}): Int }",
            "input A { n: Int! } input B { a: A! } type Query { q(b: B): Int }",
            MendingCodes.DefaultValue
        );

    [Fact]
    public void A_field_of_a_oneOf_input_loses_its_ill_typed_default() =>
        AssertReads("input I @oneOf { a: Int = \"1\" }", "input I @oneOf { a: Int }", MendingCodes.DefaultValue);

    [Fact]
    public void A_directive_is_taken_out_of_its_own_definition() =>
        AssertReads(
            "directive @d(a: Int @d) on ARGUMENT_DEFINITION",
            "directive @d(a: Int) on ARGUMENT_DEFINITION",
            MendingCodes.Directive
        );

    [Theory]
    [MemberData(nameof(Repeats))]
    public void Repeats_are_merged(string written, string read) => AssertReads(written, read, MendingCodes.Repeat);

    [Theory]
    [InlineData("scalar A type A { a: Int }", "as a scalar and as an object type")]
    [InlineData("type A { a: Int } type A { a: String }", "with the types `Int` and `String`")]
    [InlineData("type A { a: [Int] } extend type A { a: [Int!] }", "with the types `[Int]` and `[Int!]`")]
    [InlineData("type A { a(x: Int): Int } type A { a(x: Int!): Int }", "with the types `Int` and `Int!`")]
    [InlineData("input I { a: Int = 1 } input I { a: Int } input I { a: Int = 2 }", "with the defaults `1` and `2`")]
    [InlineData("directive @d(a: Int) on FIELD directive @d(a: ID) on FIELD", "`@d(a:)` is defined twice")]
    [InlineData("directive @d(a: Int) on SCALAR scalar J @d(a: 1) scalar J @d(a: 2)", "`@d` is used twice")]
    [InlineData(
        "schema { query: Query } schema { query: A } type A { a: Int } type Query { a: Int }",
        "root is given twice"
    )]
    [InlineData("type A { a: Int a: Int } type A { b: Int }", "`A.a` is defined twice")]
    [InlineData("extend type A { a: Int }", "never defined")]
    [InlineData("input I { a: Int } type A { a(i: I = { a: 1, a: 2 }): Int }", "given twice")]
    [InlineData("type A { a: Int @deprecated(reason: 5) }", "not a value of `String`")]
    [InlineData("directive @d(a: Int!) on SCALAR scalar J @d", "requires the argument")]
    [InlineData("directive @mark(a: Boolean) on SCALAR scalar J @mark(a: \"no\")", "`@mark` on `J` is not valid")]
    [InlineData("directive @mark(a: Boolean = \"no\") on SCALAR", "default value of `@mark(a:)`")]
    [InlineData(
        "directive @requiresScopes(scopes: [[String!]!]!) on SCALAR scalar J @requiresScopes(scopes: [[\"a\", null]])",
        "`@requiresScopes` on `J` is not valid"
    )]
    [InlineData(
        "directive @policy(policies: [[String]]) on SCALAR scalar J @policy(policies: { any: \"a\" })",
        "`@policy` on `J` is not valid"
    )]
    [InlineData("type A { a: AWSDatetime }", "unknown type")]
    [InlineData("type A @aws_iam(role: 1) { a: Int }", "has no argument `role`")]
    [InlineData("type A implements B, C, D { a: Int }", "Write `implements B & C & D`")]
    [InlineData("interface A implements B & C D @d { a: Int }", "Write `implements B & C & D`")]
    public void Contradictions_and_doubtful_marks_are_refused(string sdl, string message) =>
        Assert.Contains(message, Mend(sdl).Fails().Message);

    [Theory]
    [InlineData("type A @mark { a: Int } type A { b: Int }", true)]
    [InlineData("type A { a: Int } type A @mark { b: Int }", true)]
    [InlineData("type A @mark { a: Int } type A @mark { b: Int }", false)]
    public void A_directive_that_spreads_to_another_copy_of_its_type_is_named(string sdl, bool spreads)
    {
        var warning = Assert.Single(Mend($"directive @mark on OBJECT {sdl}").Succeeds().Warnings);

        Assert.Equal(spreads, warning.Message.Contains("Only some have `@mark`", StringComparison.Ordinal));
    }

    [Fact]
    public void The_names_that_AppSync_has_built_in_are_declared_where_they_are_used() =>
        AssertReads(
            "scalar AWSURL input I @aws_iam { at: AWSDateTime } type Query @aws_iam { a(i: I, u: AWSURL): AWSJSON }",
            """
            directive @aws_iam on OBJECT | FIELD_DEFINITION | INPUT_OBJECT scalar AWSDateTime scalar AWSJSON
            scalar AWSURL input I @aws_iam { at: AWSDateTime } type Query @aws_iam { a(i: I, u: AWSURL): AWSJSON }
            """,
            MendingCodes.AppSync
        );

    [Theory]
    [InlineData("type Query { a: AWSDate }", "add `scalar AWSDate`")]
    [InlineData("type Query { a: Int @aws_oidc }", "add `directive @aws_oidc on OBJECT | FIELD_DEFINITION`")]
    public void Where_nothing_is_mended_the_error_gives_the_definition_to_add(string sdl, string advice) =>
        Assert.Contains(advice, Building.SchemaBuilder.Build(sdl).Fails().Message);

    [Fact]
    public void An_introspection_result_may_list_a_type_a_directive_or_a_field_twice()
    {
        const string Field = """{ "name": "a", "args": [], "type": { "kind": "SCALAR", "name": "J" } }""";
        const string Scalar = """{ "kind": "SCALAR", "name": "J" }""";
        const string Directive = """{ "name": "d", "args": [], "locations": ["FIELD"] }""";
        var json = JsonNode.Parse(
            $$"""
            { "__schema": {
              "queryType": { "name": "Query" },
              "types": [{ "kind": "OBJECT", "name": "Query", "fields": [{{Field}}, {{Field}}] }, {{Scalar}}, {{Scalar}}],
              "directives": [{{Directive}}, {{Directive}}]
            } }
            """
        )!;

        var sdl = SchemaFile.ToSdl(json.ToJsonString()).Succeeds();

        Assert.Equal(
            2,
            AssertReads(sdl, "directive @d on FIELD scalar J type Query { a: J }", MendingCodes.Repeat).Length
        );
    }

    [Fact]
    public void A_valid_schema_has_no_warning() =>
        Assert.Empty(Mend(Everywhere("JSON = { any: \"UP\" }")).Succeeds().Warnings);

    private static string Everywhere(string input) =>
        $"{Inputs} directive @d(x: {input}) on FIELD input I {{ x: {input} }} type Query {{ a(x: {input}): Int }}";

    private static string Applying(string type, string use) =>
        $"{Inputs} directive @d(a: {type}) on FIELD_DEFINITION type Query {{ a: Int {use} }}";

    private static Result<MendedSchema> Mend(string sdl) =>
        SchemaParser.Parse(Schemas.WithRoot(sdl)).Then(document => SchemaMender.Build(document, ["mark"]));

    /// <summary>
    /// The expected text goes through the strict builder, so this also shows that the result is valid.
    /// </summary>
    private static ImmutableArray<Diagnostic> AssertReads(string written, string read, string code)
    {
        var (schema, warnings) = Mend(written).Succeeds();
        Assert.Equal(Schemas.Canonical(Schemas.WithRoot(read)), SchemaPrinter.Print(SchemaSorter.Sort(schema)));
        Assert.Equal([code], warnings.Select(warning => warning.Code).Distinct());
        return warnings;
    }
}
