using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;
using FunctionsRegistry.Schema.Validation.Rules;

namespace FunctionsRegistry.Schema.Tests.Validation;

public class ValidationTests
{
    public static readonly TheoryData<string> Valid =
    [
        "type Query { a: Int } extend type Query { b: Int }",
        "extend type Query { b: Int } type Query",
        "type Query { a: Int } type M { a: Int } extend schema { mutation: M }",
        "schema { query: Query subscription: Query } type Query { a: Int }",
        "schema { query: Query } type Query { a: Int } enum Subscription { FREE }",
        "scalar String scalar ID type __Schema { a: Int } directive @skip(if: Boolean!) on FIELD",
        "directive @deprecated(reason: String) on OBJECT type A @deprecated { a: Int }",
        "directive @deprecated(reason: String) on FIELD_DEFINITION | DIRECTIVE_DEFINITION type A { a: Int @deprecated }",
        "type _A { _a(_b: Int): Int }",
        "interface I { a: Int } type A implements I { a: Int @deprecated }",
        "interface I { a(x: Int): [I] } type A implements I { a(x: Int, y: Int, z: Int! = 1): [A!]! }",
        "interface I { a: U } union U = A type A implements I { a: A }",
        "interface I { a: I } interface J implements I { a: J } type A implements J & I { a: A }",
        "input A { a: A b: [A!]! c: B! } input B { a: A }",
        "input A @oneOf { a: Int b: A } type B { a(x: A = {b: {a: 1}}): Int }",
        "type A { a(x: Int @deprecated, y: Int! = 1 @deprecated): Int }",
        "input A { a: Float = 1 b: ID = 1 c: [[Int!]] = 1 d: Int = -2147483648 e: E = X f: S = {any: [X]} g: Int = null } enum E { X } scalar S",
        "input A { a: A = null b: [A] = null } input B { a: A = {} c: [A] = [{}, {}] }",
        "directive @d(x: Int! = 1, y: [String!]) repeatable on OBJECT type A @d @d(x: 2, y: \"a\") { a: Int }",
        "directive @d(x: E) on ENUM_VALUE enum E { A @d }",
        "scalar S @specifiedBy(url: \"https://example.com\")",
    ];

    /// <summary>The schema, the coordinate of its first error, and the cause.</summary>
    public static readonly TheoryData<string, string, string> Invalid = new()
    {
        { "scalar A enum A { X }", "A", "defined twice (first on line 1)" },
        { "directive @d on FIELD directive @d on FIELD", "@d", "defined twice" },
        { "schema { query: Query } schema { query: Query } type Query { a: Int }", "schema", "defined twice" },
        {
            "schema { query: Query } extend schema { query: Query } type Query { a: Int }",
            "schema",
            "query root is given twice"
        },
        { "extend type A { a: Int }", "A", "never defined" },
        {
            "type A { a: Int } extend interface A { b: Int }",
            "A",
            "is an object type, but is extended as an interface"
        },
        { "type NotQuery { a: Int }", "schema", "no query root" },
        { "schema { query: Query }", "schema", "`Query` is not defined" },
        { "input Mutation { a: Int }", "Mutation", "must be an object type" },
        { "scalar __A", "__A", "reserved" },
        { "type A { a(__x: Int): Int }", "A.a(__x:)", "reserved" },
        { "enum A { __X }", "A.__X", "reserved" },
        { "directive @__d on FIELD", "@__d", "reserved" },
        { "type A { a: Int } extend type A { a: Int }", "A.a", "defined twice" },
        { "type A { a(x: Int, x: Int): Int }", "A.a(x:)", "defined twice" },
        { "enum E { A B C D E F G H I J K L M N A }", "E.A", "defined twice" },
        { "input A { a: Int a: Int }", "A.a", "defined twice" },
        { "directive @d(x: Int, x: Int) on FIELD", "@d(x:)", "defined twice" },
        { "type A", "A", "no fields" },
        { "interface A", "A", "no fields" },
        { "input A", "A", "no fields" },
        { "enum A", "A", "no values" },
        { "union A", "A", "no members" },
        { "type A { a: [B!] }", "A.a", "unknown type `B`" },
        { "type A { a: B } input B { a: Int }", "A.a", "must return an output type" },
        { "type A { a(x: A): Int }", "A.a(x:)", "which is an object type" },
        { "type A { a: Int } directive @d(x: A) on FIELD", "@d(x:)", "which is an object type" },
        { "union U = B", "U", "unknown type `B`" },
        { "union U = Int", "U", "only object types" },
        { "type A { a: Int } union U = A | A", "U", "twice" },
        { "type A implements I { a: Int }", "A", "unknown interface" },
        { "type A implements B { a: Int } type B { a: Int }", "A", "Only an interface" },
        { "interface I { a: Int } type A implements I & I { a: Int }", "A", "twice" },
        { "interface I implements I { a: Int }", "I", "itself" },
        { "interface I implements J { a: Int } interface J implements I { a: Int }", "I", "each other" },
        {
            "interface I { a: Int } interface J implements I { a: Int } type A implements J { a: Int }",
            "A",
            "must also implement `I`"
        },
        { "interface I { a: Int } type A implements I { b: Int }", "A", "lacks its field `I.a`" },
        { "interface I { a: Int! } type A implements I { a: Int }", "A.a", "promises `Int!`" },
        { "interface I { a: [Int] } type A implements I { a: Int }", "A.a", "promises `[Int]`" },
        { "interface I { a: A } type A implements I { a: I }", "A.a", "promises `A`" },
        { "interface I { a(x: Int): Int } type A implements I { a: Int }", "A.a", "lacks the argument `I.a(x:)`" },
        { "interface I { a(x: Int!): Int } type A implements I { a(x: Int): Int }", "A.a(x:)", "same type" },
        { "interface I { a: Int } type A implements I { a(x: Int!): Int }", "A.a(x:)", "is required" },
        { "input A { a: A! }", "A.a", "needs itself" },
        { "input A { n: Int b: B! } input B { a: A! }", "A.b", "`A.b -> B.a`" },
        { "input A @oneOf { a: Int! }", "A.a", "must be nullable" },
        { "input A @oneOf { a: Int = 1 }", "A.a", "cannot have a default" },
        { "type A { a(x: Int! @deprecated): Int }", "A.a(x:)", "cannot be deprecated" },
        { "input A { a: Int! @deprecated }", "A.a", "cannot be deprecated" },
        { "scalar A @d", "A", "unknown directive `@d`" },
        { "extend schema @d", "schema", "unknown directive `@d`" },
        { "type A @deprecated { a: Int }", "A", "add OBJECT" },
        { "directive @d on ARGUMENT_DEFINITION input A { a: Int @d }", "A.a", "add INPUT_FIELD_DEFINITION" },
        { "directive @d on SCALAR scalar A @d extend scalar A @d", "A", "used twice" },
        { "scalar A @specifiedBy", "A", "requires the argument `url`" },
        { "enum A { X @deprecated(why: \"\") }", "A.X", "no argument `why`" },
        { "enum A { X @deprecated(reason: \"\", reason: \"\") }", "A.X", "given twice" },
        { "enum A { X @deprecated(reason: 1) }", "A.X", "`1` is not a value of `String`" },
        { "scalar S input A { a: S = [{x: 1, x: 2}] }", "A.a", "given twice" },
        { "input A { a: A = {} }", "A.a", "needs itself" },
        { "input A { b: [B] = [{c: {}}] } input B { c: C } input C { a: A = {} }", "A.b", "needs itself" },
    };

    /// <summary>Faults that graphql-js 16 lets through, by dropping or ignoring what was written.</summary>
    public static readonly TheoryData<string, string, string> InvalidBySpecOnly = new()
    {
        { "type String { a: Int }", "String", "built-in scalar" },
        { "directive @d(x: Int @d) on ARGUMENT_DEFINITION", "@d(x:)", "its own definition" },
        { "directive @d(x: Int) on SCALAR scalar A @d(x: \"1\")", "A", "not a value of `Int`" },
        { "input A { a: Int = 2147483648 }", "A.a", "not a value of `Int`" },
        { "input A { a: Int = 1.0 }", "A.a", "not a value of `Int`" },
        { "input A { a: Float = 1e999 }", "A.a", "not a value of `Float`" },
        { "input A { a: Int = [1] }", "A.a", "not a value of `Int`" },
        { "input A { a: [Int!] = [1, null] }", "A.a", "`Int!` cannot be null" },
        { "enum E { X } input A { a: E = Y }", "A.a", "`Y` is not a value of `E`" },
        { "enum E { X } input A { a: E = \"X\" }", "A.a", "takes no quotes" },
        { "input B { x: Int! } input A { a: B = {} }", "A.a", "requires the field `x`" },
        { "input B { x: Int } input A { a: B = {y: 1} }", "A.a", "no field `y`" },
        { "input B @oneOf { x: Int y: Int } input A { a: B = {x: 1, y: 2} }", "A.a", "exactly one field" },
    };

    [Theory]
    [MemberData(nameof(Valid))]
    public void A_valid_schema_is_accepted(string sdl) =>
        Assert.Empty(SchemaBuilder.Build(Schemas.WithRoot(sdl)).Errors);

    [Theory]
    [MemberData(nameof(Invalid))]
    [MemberData(nameof(InvalidBySpecOnly))]
    public void An_invalid_schema_is_refused_with_the_element_and_the_cause(string sdl, string coordinate, string cause)
    {
        var error = SchemaBuilder.Build(Schemas.WithRoot(sdl)).Errors.FirstOrDefault();
        Assert.Equal(("INVALID_GRAPHQL", coordinate), (error?.Code, error?.Coordinate));
        Assert.Contains(cause, error!.Message);
    }

    [Fact]
    public void A_default_of_its_own_type_is_accepted_when_it_ends() =>
        Assert.Empty(SchemaBuilder.Build(Schemas.WithRoot("input A { a: A = {a: {a: null}} }")).Errors);

    [Fact]
    public void All_errors_are_reported_each_at_its_place()
    {
        var errors = SchemaBuilder.Build("type Query {\n  a: Gone\n  b(x: Int = \"\"): Int @nope\n}").Errors;
        Assert.Equal(
            ["Query.a 2:3", "Query.b 3:23", "Query.b(x:) 3:5"],
            errors.Select(error => $"{error.Coordinate} {error.Line}:{error.Column}")
        );
    }

    [Fact]
    public void Extensions_are_merged_and_default_roots_filled_in()
    {
        var schema = Schemas.Build(
            "extend type Query { b: Int } type Query { a: Int } scalar Int type Mutation { m: Int }"
        );
        Assert.Equal(["Query", "Mutation"], schema.Types.Select(type => type.Name));
        Assert.Equal(["a", "b"], schema.Root(OperationType.Query)!.Fields.Select(field => field.Name));
        Assert.Equal("Mutation", schema.Root(OperationType.Mutation)!.Name);
    }

    [Fact]
    public void A_rule_can_be_left_out()
    {
        var diagnostics = new DiagnosticBag();
        var schema = SchemaMerger.Merge(SchemaParser.Parse("type A { a: B }").Succeeds(), diagnostics);
        SchemaValidator.Validate(schema, diagnostics, SchemaValidator.AllRules.Without<QueryRootRule>());
        Assert.Equal("A.a", Assert.Single(diagnostics.ToImmutable()).Coordinate);
    }

    [Fact]
    public async Task Graphql_js_gives_the_same_verdicts()
    {
        string[] schemas =
        [
            .. Valid.Concat<object[]>(Invalid).Select(row => Schemas.WithRoot((string)row[0])),
            .. Effort.Seeds(60).Select(seed => RandomSchema.Sdl(seed)),
            .. Effort.Seeds(200).Select(WithoutOneLine),
        ];
        var verdicts = (await Node.CallAsync("schema/verdicts.js", schemas)).AsArray();

        Assert.All(schemas.Zip(verdicts), pair =>
        {
            var errors = SchemaBuilder.Build(pair.First).Errors;
            Assert.True(errors.IsEmpty == (pair.Second is null), $"{pair.Second}{errors.FirstOrDefault()}");
        });
    }

    private static string WithoutOneLine(int seed)
    {
        var lines = RandomSchema.Sdl(seed).Split('\n').ToList();
        lines.RemoveAt(new Random(seed).Next(lines.Count));
        return string.Join('\n', lines);
    }
}
