using CsCheck;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Schema.Tests.Diffing;

public class DiffTests
{
    private const string Mark =
        "directive @d(x: Int) on SCHEMA | SCALAR | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INTERFACE | UNION | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION ";

    /// <summary>
    /// A schema with «before|after» where it changes, the change from before to after, and the change back.
    /// </summary>
    public static readonly TheoryData<string, string, string> AsInspector = new()
    {
        { "«|type A { a(x: Int!): Int }»", "TYPE_ADDED Safe A", "TYPE_REMOVED Breaking A" },
        { "«type|interface» A { a: Int }", "TYPE_KIND_CHANGED Breaking A", "TYPE_KIND_CHANGED Breaking A" },
        { "type A { a: Int «|b(x: Int!): Int @deprecated» }", "FIELD_ADDED Safe A.b", "FIELD_REMOVED Breaking A.b" },
        { "type A { a: «[Int]|[Int!]!» }", "FIELD_TYPE_CHANGED Safe A.a", "FIELD_TYPE_CHANGED Breaking A.a" },
        { "type A { a: «Int|[Int]» }", "FIELD_TYPE_CHANGED Breaking A.a", "FIELD_TYPE_CHANGED Breaking A.a" },
        { "type A { a: «Int|ID!» }", "FIELD_TYPE_CHANGED Breaking A.a", "FIELD_TYPE_CHANGED Breaking A.a" },
        {
            "type A { a«|(x: Int)»: Int }",
            "FIELD_ARGUMENT_ADDED Dangerous A.a(x:)",
            "FIELD_ARGUMENT_REMOVED Breaking A.a(x:)"
        },
        {
            "type A { a«|(x: Int!)»: Int }",
            "FIELD_ARGUMENT_ADDED Breaking A.a(x:)",
            "FIELD_ARGUMENT_REMOVED Breaking A.a(x:)"
        },
        {
            "type A { l«|(size: Int! = 20)»: Int }",
            "FIELD_ARGUMENT_ADDED Dangerous A.l(size:)",
            "FIELD_ARGUMENT_REMOVED Breaking A.l(size:)"
        },
        {
            "type A { a(x: «[Int!]!|[Int]»): Int }",
            "FIELD_ARGUMENT_TYPE_CHANGED Safe A.a(x:)",
            "FIELD_ARGUMENT_TYPE_CHANGED Breaking A.a(x:)"
        },
        {
            "type A { a(x: «Int!|Int» = 1): Int }",
            "FIELD_ARGUMENT_TYPE_CHANGED Safe A.a(x:)",
            "FIELD_ARGUMENT_TYPE_CHANGED Breaking A.a(x:)"
        },
        {
            "type A { l(all: Boolean«| = false»): Int }",
            "FIELD_ARGUMENT_DEFAULT_CHANGED Dangerous A.l(all:)",
            "FIELD_ARGUMENT_DEFAULT_CHANGED Dangerous A.l(all:)"
        },
        { "input A { a: Int «|b: Int» }", "INPUT_FIELD_ADDED Safe A.b", "INPUT_FIELD_REMOVED Breaking A.b" },
        { "input A { a: Int «|b: Int! = 1» }", "INPUT_FIELD_ADDED Dangerous A.b", "INPUT_FIELD_REMOVED Breaking A.b" },
        { "input A { a: Int «|b: Int!» }", "INPUT_FIELD_ADDED Breaking A.b", "INPUT_FIELD_REMOVED Breaking A.b" },
        { "input A { a: «Int!|Int» }", "INPUT_FIELD_TYPE_CHANGED Safe A.a", "INPUT_FIELD_TYPE_CHANGED Breaking A.a" },
        {
            "input A { a: [Int] = «[1, 2]|[2, 1]» }",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Dangerous A.a",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Dangerous A.a"
        },
        { "enum A { X «|Y» }", "ENUM_VALUE_ADDED Dangerous A.Y", "ENUM_VALUE_REMOVED Breaking A.Y" },
        {
            "type A { a: Int } type B { a: Int } union U = A «|| B»",
            "UNION_MEMBER_ADDED Dangerous U",
            "UNION_MEMBER_REMOVED Breaking U"
        },
        {
            "interface I { a: Int } type A «|implements I» { a: Int }",
            "OBJECT_TYPE_INTERFACE_ADDED Dangerous A",
            "OBJECT_TYPE_INTERFACE_REMOVED Breaking A"
        },
        {
            "interface I { a: Int } interface A «|implements I» { a: Int }",
            "OBJECT_TYPE_INTERFACE_ADDED Dangerous A",
            "OBJECT_TYPE_INTERFACE_REMOVED Breaking A"
        },
        {
            "type A { a: Int } type Query { a: Int } schema { query: «Query|A» }",
            "SCHEMA_QUERY_TYPE_CHANGED Breaking schema",
            "SCHEMA_QUERY_TYPE_CHANGED Breaking schema"
        },
        {
            "type A { a: Int } type Query { a: Int } schema { query: Query «|mutation: A» }",
            "SCHEMA_MUTATION_TYPE_CHANGED Safe schema",
            "SCHEMA_MUTATION_TYPE_CHANGED Breaking schema"
        },
        {
            "type A { a: Int } type Query { a: Int } schema { query: Query «|subscription: A» }",
            "SCHEMA_SUBSCRIPTION_TYPE_CHANGED Safe schema",
            "SCHEMA_SUBSCRIPTION_TYPE_CHANGED Breaking schema"
        },
        { "«|directive @e(x: Int!) on FIELD»", "DIRECTIVE_ADDED Safe @e", "DIRECTIVE_REMOVED Breaking @e" },
        {
            "directive @e on FIELD «|| QUERY»",
            "DIRECTIVE_LOCATION_ADDED Safe @e",
            "DIRECTIVE_LOCATION_REMOVED Breaking @e"
        },
        {
            "directive @e «|repeatable» on OBJECT",
            "DIRECTIVE_REPEATABLE_ADDED Safe @e",
            "DIRECTIVE_REPEATABLE_REMOVED Dangerous @e"
        },
        {
            "directive @e«|(x: Int)» on FIELD",
            "DIRECTIVE_ARGUMENT_ADDED Safe @e(x:)",
            "DIRECTIVE_ARGUMENT_REMOVED Breaking @e(x:)"
        },
        {
            "directive @e«|(x: Int!)» on FIELD",
            "DIRECTIVE_ARGUMENT_ADDED Breaking @e(x:)",
            "DIRECTIVE_ARGUMENT_REMOVED Breaking @e(x:)"
        },
        {
            "directive @e(x: «Int!|Int») on FIELD",
            "DIRECTIVE_ARGUMENT_TYPE_CHANGED Safe @e(x:)",
            "DIRECTIVE_ARGUMENT_TYPE_CHANGED Breaking @e(x:)"
        },
        {
            "directive @e(x: Int = «1|2») on FIELD",
            "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED Dangerous @e(x:)",
            "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED Dangerous @e(x:)"
        },
        { "«|\"a\"» scalar A", "TYPE_DESCRIPTION_ADDED Safe A", "TYPE_DESCRIPTION_REMOVED Safe A" },
        { "\"«a|b»\" scalar A", "TYPE_DESCRIPTION_CHANGED Safe A", "TYPE_DESCRIPTION_CHANGED Safe A" },
        { "type A { «|\"a\"» a: Int }", "FIELD_DESCRIPTION_ADDED Safe A.a", "FIELD_DESCRIPTION_REMOVED Safe A.a" },
        { "type A { \"«a|b»\" a: Int }", "FIELD_DESCRIPTION_CHANGED Safe A.a", "FIELD_DESCRIPTION_CHANGED Safe A.a" },
        {
            "input A { «|\"a\"» a: Int }",
            "INPUT_FIELD_DESCRIPTION_ADDED Safe A.a",
            "INPUT_FIELD_DESCRIPTION_REMOVED Safe A.a"
        },
        {
            "input A { \"«a|b»\" a: Int }",
            "INPUT_FIELD_DESCRIPTION_CHANGED Safe A.a",
            "INPUT_FIELD_DESCRIPTION_CHANGED Safe A.a"
        },
        {
            "type A { a(«|\"a\"» x: Int): Int }",
            "FIELD_ARGUMENT_DESCRIPTION_CHANGED Safe A.a(x:)",
            "FIELD_ARGUMENT_DESCRIPTION_CHANGED Safe A.a(x:)"
        },
        {
            "enum A { «|\"a\"» X }",
            "ENUM_VALUE_DESCRIPTION_CHANGED Safe A.X",
            "ENUM_VALUE_DESCRIPTION_CHANGED Safe A.X"
        },
        {
            "«|\"a\"» directive @e on FIELD",
            "DIRECTIVE_DESCRIPTION_CHANGED Safe @e",
            "DIRECTIVE_DESCRIPTION_CHANGED Safe @e"
        },
        {
            "directive @e(«|\"a\"» x: Int) on FIELD",
            "DIRECTIVE_ARGUMENT_DESCRIPTION_CHANGED Safe @e(x:)",
            "DIRECTIVE_ARGUMENT_DESCRIPTION_CHANGED Safe @e(x:)"
        },
        {
            "type A { a: Int «|@deprecated(reason: \"a\")» }",
            "FIELD_DEPRECATION_ADDED Safe A.a",
            "FIELD_DEPRECATION_REMOVED Safe A.a"
        },
        {
            "enum A { X «|@deprecated(reason: \"a\")» }",
            "ENUM_VALUE_DEPRECATION_REASON_ADDED Safe A.X",
            "ENUM_VALUE_DEPRECATION_REASON_REMOVED Safe A.X"
        },
        {
            "input A { a: Int «|@deprecated» }",
            "DIRECTIVE_USAGE_INPUT_FIELD_DEFINITION_ADDED Safe A.a",
            "DIRECTIVE_USAGE_INPUT_FIELD_DEFINITION_REMOVED Safe A.a"
        },
        {
            "input A «|@oneOf» { a: Int }",
            "DIRECTIVE_USAGE_INPUT_OBJECT_ADDED Breaking A",
            "DIRECTIVE_USAGE_INPUT_OBJECT_REMOVED Safe A"
        },
        {
            Mark + "type Query { a: Int } schema «|@d» { query: Query }",
            "DIRECTIVE_USAGE_SCHEMA_ADDED Dangerous schema",
            "DIRECTIVE_USAGE_SCHEMA_REMOVED Dangerous schema"
        },
        {
            Mark + "scalar A «|@d»",
            "DIRECTIVE_USAGE_SCALAR_ADDED Dangerous A",
            "DIRECTIVE_USAGE_SCALAR_REMOVED Dangerous A"
        },
        {
            Mark + "type A «|@d» { a: Int }",
            "DIRECTIVE_USAGE_OBJECT_ADDED Dangerous A",
            "DIRECTIVE_USAGE_OBJECT_REMOVED Dangerous A"
        },
        {
            Mark + "interface A «|@d» { a: Int }",
            "DIRECTIVE_USAGE_INTERFACE_ADDED Dangerous A",
            "DIRECTIVE_USAGE_INTERFACE_REMOVED Dangerous A"
        },
        {
            Mark + "type A { a: Int } union U «|@d» = A",
            "DIRECTIVE_USAGE_UNION_MEMBER_ADDED Dangerous U",
            "DIRECTIVE_USAGE_UNION_MEMBER_REMOVED Dangerous U"
        },
        {
            Mark + "enum A «|@d» { X }",
            "DIRECTIVE_USAGE_ENUM_ADDED Dangerous A",
            "DIRECTIVE_USAGE_ENUM_REMOVED Dangerous A"
        },
        {
            Mark + "enum A { X «|@d» }",
            "DIRECTIVE_USAGE_ENUM_VALUE_ADDED Dangerous A.X",
            "DIRECTIVE_USAGE_ENUM_VALUE_REMOVED Dangerous A.X"
        },
        {
            Mark + "type A { a: Int «|@d» }",
            "DIRECTIVE_USAGE_FIELD_DEFINITION_ADDED Dangerous A.a",
            "DIRECTIVE_USAGE_FIELD_DEFINITION_REMOVED Dangerous A.a"
        },
        {
            Mark + "type A { a(x: Int «|@d»): Int }",
            "DIRECTIVE_USAGE_ARGUMENT_DEFINITION_ADDED Dangerous A.a(x:)",
            "DIRECTIVE_USAGE_ARGUMENT_DEFINITION_REMOVED Dangerous A.a(x:)"
        },
        {
            Mark + "scalar A @d«|(x: 1)»",
            "DIRECTIVE_USAGE_ARGUMENT_ADDED Safe A",
            "DIRECTIVE_USAGE_ARGUMENT_REMOVED Dangerous A"
        },
    };

    public static readonly TheoryData<string, string, string> UnlikeInspector = new()
    {
        {
            "type A { l(size: Int!« = 20|»): Int }",
            "FIELD_ARGUMENT_DEFAULT_CHANGED Breaking A.l(size:)",
            "FIELD_ARGUMENT_DEFAULT_CHANGED Dangerous A.l(size:)"
        },
        {
            "input A { a: Int!« = 1|» }",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Breaking A.a",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Dangerous A.a"
        },
        {
            "directive @e(x: Int!« = 1|») on FIELD",
            "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED Breaking @e(x:)",
            "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED Dangerous @e(x:)"
        },
        {
            "directive @e«|(x: Int! = 1)» on FIELD",
            "DIRECTIVE_ARGUMENT_ADDED Safe @e(x:)",
            "DIRECTIVE_ARGUMENT_REMOVED Breaking @e(x:)"
        },
        {
            "directive @e «repeatable|» on FIELD",
            "DIRECTIVE_REPEATABLE_REMOVED Breaking @e",
            "DIRECTIVE_REPEATABLE_ADDED Safe @e"
        },
        {
            "type A { a: Int @deprecated«|(reason: \"a\")» }",
            "FIELD_DEPRECATION_REASON_ADDED Safe A.a",
            "FIELD_DEPRECATION_REASON_REMOVED Safe A.a"
        },
        {
            "type A { a: Int @deprecated(reason: \"«a|b»\") }",
            "FIELD_DEPRECATION_REASON_CHANGED Safe A.a",
            "FIELD_DEPRECATION_REASON_CHANGED Safe A.a"
        },
        {
            "enum A { X «|@deprecated» }",
            "ENUM_VALUE_DEPRECATION_REASON_ADDED Safe A.X",
            "ENUM_VALUE_DEPRECATION_REASON_REMOVED Safe A.X"
        },
        {
            "enum A { X @deprecated(reason: \"«a|b»\") }",
            "ENUM_VALUE_DEPRECATION_REASON_CHANGED Safe A.X",
            "ENUM_VALUE_DEPRECATION_REASON_CHANGED Safe A.X"
        },
        {
            "«|\"a\"» schema { query: Query } type Query { a: Int }",
            "SCHEMA_DESCRIPTION_CHANGED Safe schema",
            "SCHEMA_DESCRIPTION_CHANGED Safe schema"
        },
        {
            "scalar S input A { a: S = 1234567890123456789«0|1» }",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Dangerous A.a",
            "INPUT_FIELD_DEFAULT_VALUE_CHANGED Dangerous A.a"
        },
        {
            "directive @e(x: Int) repeatable on SCALAR scalar A «|@e(x: 2)» @e(x: 1)",
            "DIRECTIVE_USAGE_SCALAR_ADDED Dangerous A",
            "DIRECTIVE_USAGE_SCALAR_REMOVED Dangerous A"
        },
    };

    [Theory]
    [MemberData(nameof(AsInspector))]
    [MemberData(nameof(UnlikeInspector))]
    public void One_edit_is_one_change(string edit, string forth, string back)
    {
        var (before, after) = Sides(edit);
        Assert.Equal([forth], Compare(before, after).Select(Brief));
        Assert.Equal([back], Compare(after, before).Select(Brief));
    }

    [Theory]
    [InlineData(
        "input A { a: Float = «1|1.0» b: Float = «1e2|100» c: ID = «1|\"1\"» d: [[Int]] = «1|[[1]]» e: String = «\"a\"|\"\"\"a\"\"\"» }"
    )]
    [InlineData("input B { x: Int y: Int z: Float = 3 } input A { a: B = «{x: 1, y: 2}|{y: 2, z: 3.0, x: 1}» }")]
    [InlineData("scalar S input A { a: S = «{x: [1.0], y: 2}|{y: 2, x: [1.00]}» }")]
    [InlineData(
        "type A { a(x: Int @deprecated«|(reason: \"No longer supported\")»): Int @deprecated«|(reason: \"No longer supported\")» }"
    )]
    [InlineData(
        "directive @e(x: [Int] = 1) repeatable on SCALAR scalar A «@e(x: 2) @e(x: 3)|@e(x: 3) @e(x: 2)» scalar B @e«|(x: [1])»"
    )]
    [InlineData("«\"a\"|\" a\\n\"» type A { «a: Int b: Int|b: Int } extend type A { a: Int» }")]
    [InlineData("«|scalar Float directive @deprecated(reason: String) on FIELD_DEFINITION»")]
    public void The_same_schema_written_differently_has_no_changes(string edit)
    {
        var (before, after) = Sides(edit);
        Assert.Empty(Compare(before, after).AddRange(Compare(after, before)));
    }

    [Theory]
    [InlineData("interface I { a: Int } type A «|implements I» { a: Int «b: Int|» }", "FIELD_REMOVED Breaking A.b")]
    [InlineData("type A { «a: Int|\"New.\" a: ID» }", "FIELD_TYPE_CHANGED Breaking A.a")]
    [InlineData("type A { «a(x: Int)|\"New.\" a»: Int }", "FIELD_ARGUMENT_REMOVED Breaking A.a(x:)")]
    [InlineData("directive @e«(x: Int) on| on QUERY |» FIELD", "DIRECTIVE_ARGUMENT_REMOVED Breaking @e(x:)")]
    public void An_addition_nearby_never_hides_a_breaking_change(string edit, string breaking)
    {
        var (before, after) = Sides(edit);
        var changes = Compare(before, after);
        Assert.Equal((2, breaking), (changes.Length, Brief(changes[0])));
    }

    [Theory]
    [InlineData("type A { a: «Int!|[ID]» }", "`A.a` changed its type from `Int!` to `[ID]`.")]
    [InlineData("input A { a: Int = «1|2» }", "`A.a` changed its default value from `1` to `2`.")]
    [InlineData("type A { a(x: Int!« = 1|»): Int }", "`A.a(x:)` lost its default value `1`, so it is now required.")]
    [InlineData("\"«Old|New» text.\" scalar A", "The description of `A` changed.")]
    public void A_message_names_the_old_and_the_new(string edit, string message)
    {
        var (before, after) = Sides(edit);
        Assert.Equal(message, Assert.Single(Compare(before, after)).Message);
    }

    [Fact]
    public async Task Inspector_reports_the_same_change_and_nothing_worse()
    {
        var pairs = AsInspector
            .Select(row => Sides((string)row[0]))
            .SelectMany(pair => new[] { pair, new(pair.After, pair.Before) })
            .ToList();
        var answers = (await Node.CallAsync("schema/inspector.js", pairs)).AsArray();

        Assert.All(pairs.Zip(answers), pair =>
        {
            // Inspector also lists, as safe, what a new element holds.
            var change = Assert.Single(Compare(pair.First.Before, pair.First.After));
            var theirs = pair.Second!.AsArray().GetValues<string>().ToList();
            Assert.True(
                theirs.Remove($"{change.Type} {change.Severity}"),
                $"{Brief(change)} is not among: {string.Join(", ", theirs)}"
            );
            Assert.All(theirs, other => Assert.EndsWith(" Safe", other));
        });
    }

    [Fact]
    public async Task Without_a_breaking_change_every_operation_stays_valid()
    {
        var pairs = Gen
            .Int.Select(seed => new Pair(RandomSchema.Sdl(seed), RandomSchema.Sdl(seed, revision: 1)))
            .Seeded(60)
            .Select(pair => (pair, changes: Compare(pair.Before, pair.After)))
            .Where(found => !found.changes.IsEmpty)
            .ToList();
        var broken = (await Node.CallAsync("schema/broken-operations.js", pairs.Select(found => found.pair))).AsArray();

        Assert.Contains(broken, operation => operation is not null);
        Assert.Contains(pairs, found => found.changes[0].Severity != ChangeSeverity.Breaking);
        foreach (var ((pair, changes), operation) in pairs.Zip(broken))
            Assert.True(
                operation is null || changes[0].Severity == ChangeSeverity.Breaking,
                $"{operation} broke, with only {string.Join(", ", changes.Select(Brief))}\n{pair}"
            );
    }

    [Fact]
    public void Layout_makes_no_difference_to_the_list()
    {
        foreach (var seed in Effort.Seeds(40))
        {
            string before = RandomSchema.Sdl(seed),
                after = RandomSchema.Sdl(seed + 1);
            Assert.Equal(
                Compare(before, after).ToList(),
                Compare(Schemas.Canonical(before), Schemas.Canonical(after)).ToList()
            );
        }
    }

    private static Pair Sides(string edit)
    {
        string Side(int side) =>
            Schemas.WithRoot(
                string.Concat(edit.Split('«', '»').Select((part, i) => i % 2 == 0 ? part : part.Split('|', 2)[side]))
            );
        return new Pair(Side(0), Side(1));
    }

    private static ImmutableArray<SchemaChange> Compare(string before, string after) =>
        SchemaDiff.Compare(Schemas.Build(before), Schemas.Build(after));

    private static string Brief(SchemaChange change) => $"{change.Type} {change.Severity} {change.Coordinate}";

    private sealed record Pair(string Before, string After);
}
