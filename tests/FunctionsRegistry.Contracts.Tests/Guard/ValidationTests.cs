using System.Text.Json;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Schema.Building;

namespace FunctionsRegistry.Contracts.Tests.Guard;

public class ValidationTests
{
    private static readonly OperationValidator Validator = new(
        new OperationSchema(
            SchemaBuilder
                .Build(
                    """
                    type Query { n(x: Int, d: Int! = 1, o: One, j: Json): Int pet: Pet self: Query }
                    type Subscription { a: Int b: Int }
                    interface Pet { name: String friend: Pet }
                    type Cat implements Pet { name: String friend: Pet lives: Int }
                    type Dog implements Pet { name: String friend: Pet tricks: Int bark: String }
                    input One @oneOf { a: Int b: Int }
                    scalar Json
                    """
                )
                .Value!,
            MetaFields.Standard
        ),
        OperationLimits.Default
    );

    [Fact]
    public async Task Random_operations_and_variables_get_the_verdict_of_graphql_js()
    {
        var schemas = Effort
            .Seeds(40)
            .Select(seed => new
            {
                seed,
                sdl = RandomSchema.Sdl(seed),
                count = 50,
                faultRate = 0.004 * (1 + (seed % 5)),
            })
            .ToList();
        var judged = await Node.CallAsync("guard/judge-operations.mjs", schemas);

        var verdicts = new HashSet<string>();
        foreach (var (schema, operations) in schemas.Zip(judged.AsArray()))
        {
            var index = new OperationSchema(SchemaBuilder.Build(schema.sdl).Value!, MetaFields.Standard);
            foreach (var operation in operations!.AsArray())
            {
                var valid = new OperationValidator(index, OperationLimits.Default).Validate(
                    (string)operation!["query"]!
                );
                var coerced = valid.Then(document =>
                    VariableValues.Coerce(
                        index,
                        document.Document.Operations[0].Variables.ToDictionary(variable => variable.Name),
                        JsonSerializer.SerializeToElement(operation["variables"])
                    )
                );
                var verdict =
                    !valid.Succeeded ? "invalid"
                    : !coerced.Succeeded ? "bad variables"
                    : "valid";

                Assert.True(
                    verdict == (string)operation["verdict"]!,
                    $"Seed {schema.seed}: {verdict} ({coerced.Errors.FirstOrDefault()?.Message}), but {operation}"
                );
                verdicts.Add(verdict);
            }
        }

        Assert.Equal(3, verdicts.Count);
    }

    [Theory]
    [InlineData("\"About.\" query Q(\"The x.\" $x: Int) { n(x: $x, d: $x) }")]
    [InlineData("query($x: Int) { n(j: {deep: [$x]}) }")]
    [InlineData("{ n(j: {a: 1, b: 2}, x: 1) n(x: 1, j: {b: 2, a: 1}) }")]
    [InlineData("{ pet { ... on Cat { x: lives } ... on Dog { x: tricks } } }")]
    [InlineData("{ pet { ... on Cat { friend { x: name } } ... on Dog { friend { ... on Dog { x: bark } } } } }")]
    [InlineData("{ self { __schema { description } } }")]
    [InlineData("subscription { a ... { a } }")]
    public void A_valid_document_is_accepted(string text) => Assert.Empty(Validator.Validate(text).Errors);

    [Theory]
    [InlineData("", "1:1 Syntax error: Expected an operation or a fragment")]
    [InlineData("type Query { a: Int }", "1:1 Syntax error: Expected an operation or a fragment")]
    [InlineData("query($x: Int = $y) { n }", "1:17 Syntax error: Expected a constant")]
    [InlineData("{\n  salary\n}", "2:3 The type `Query` has no field `salary`.")]
    [InlineData("{ pet { __schema { description } } }", "1:9 The type `Pet` has no field `__schema`.")]
    [InlineData("mutation { n }", "1:1 The schema has no mutation operations.")]
    [InlineData("subscription { a b }", "1:1 A subscription selects exactly one")]
    [InlineData("{ ...A } fragment A on Query { self { ...A } }", "1:10 The fragment `A` spreads itself")]
    [InlineData(
        "query($a: Int) { n(o: {a: $a}) }",
        "1:18 The variable `$a` has the type `Int`, but `Int!` is expected"
    )]
    [InlineData(
        "{ pet { ... on Cat { x: lives } ... on Dog { x: bark } } }",
        "1:46 Two fields are both called `x` in the response, but return `Int` and `String`"
    )]
    [InlineData(
        "{ pet { x: name ... on Dog { x: bark } } }",
        "1:9 Two fields are both called `x` in the response, but are `bark` and `name`"
    )]
    public void An_invalid_document_gets_its_cause_and_position(string text, string expected)
    {
        var error = Assert.Single(Validator.Validate(text).Errors);

        Assert.StartsWith(expected, $"{error.Line}:{error.Column} {error.Message}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fragments", "20000 selections")]
    [InlineData("aliases", "1000 aliases")]
    [InlineData("repeats", "20000 selections")]
    [InlineData("chain", "100 levels")]
    [InlineData("nesting", "100 levels")]
    [InlineData("list", "100 levels")]
    [InlineData("merging", "steps")]
    [InlineData("variables", "steps")]
    public void A_bomb_is_refused_with_the_limit_that_it_passes(string kind, string limit)
    {
        var error = Assert.Single(Validator.Validate(Bomb(kind)).Errors);

        Assert.Equal("LIMIT_EXCEEDED", error.Code);
        Assert.Contains(limit, error.Message, StringComparison.Ordinal);
    }

    private static string Bomb(string kind) =>
        kind switch
        {
            "fragments" =>
                $"{{ ...F0 }} {Repeat(40, i => $"fragment F{i} on Query {{ ...F{i + 1} self {{ ...F{i + 1} }} }}")} fragment F40 on Query {{ n }}",
            "aliases" => $"{{ {Repeat(1_001, i => $"a{i}: n")} }}",
            "repeats" => $"{{ {Repeat(100_000, _ => "n")} }}",
            "chain" =>
                $"{{ ...F0 }} {Repeat(15_000, i => $"fragment F{i} on Query {{ ...F{i + 1} }}")} fragment F15000 on Query {{ n }}",
            "nesting" => Repeat(100_000, _ => "{ self"),
            "list" => $"{{ n(j: {new string('[', 100_000)}",
            "merging" =>
                $"{{ pet {{ {Repeat(40, depth => $"... on Cat {{ {Friends(40 - depth)} }} ... on Dog {{ {Friends(40 - depth)} }} friend {{")} name {new string('}', 42)}",
            _ =>
                $"{Repeat(500, i => $"query Q{i}($x: Int) {{ ...F }}")} fragment F on Query {{ n(j: [{Repeat(5_000, _ => "$x")}]) }}",
        };

    private static string Friends(int depth) => $"{Repeat(depth, _ => "friend {")} name {new string('}', depth)}";

    private static string Repeat(int count, Func<int, string> text) =>
        string.Join(' ', Enumerable.Range(0, count).Select(text));
}
