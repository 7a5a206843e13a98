namespace FunctionsRegistry.Contracts.Tests.Engine;

public class TagRulesTests
{
    private const string Include = "{'includeTags':['public']}";
    private const string Exclude = "{'excludeTags':['internal']}";
    private const string Prune = "{'excludeTags':['internal'],'removeUnreachableTypes':true}";
    private const string Cascade = "{'excludeTags':['internal'],'cascade':true}";

    [Theory]
    [InlineData("type Query { a(id: ID!): Int #public b(id: ID!): Int }", "type Query { a(id: ID!): Int }")]
    [InlineData(
        "type Query { find(text: String, n: Int! = 1, k: Int #public): Int #public }",
        "type Query { find(k: Int): Int }"
    )]
    [InlineData("type Query #public { find(text: String): Int }", "type Query { find(text: String): Int }")]
    [InlineData("type Query { a: Int } extend type Query #public { b: Int }", "type Query { a: Int b: Int }")]
    [InlineData("type Query { a: Int #public b: Int #Public }", "type Query { a: Int }")]
    [InlineData(
        "type Query { e: E #public } enum E { A #public B } input F { a: Int } scalar S",
        "type Query { e: E } enum E { A }"
    )]
    [InlineData("type Query { a: A #public } type A { a: Int }", "REFERENCED_INACCESSIBLE at Query.a")]
    [InlineData("type Query { s: S #public } scalar S", "REFERENCED_INACCESSIBLE at Query.s")]
    [InlineData("type Query #public { u: U } union U = Query", "REFERENCED_INACCESSIBLE at Query.u")]
    [InlineData("type Query #public { a(f: F): Int } input F { a: Int #public b: Int! }", "REQUIRED_INACCESSIBLE at F")]
    [InlineData(
        "type Query #public { i: I } interface I #public { a: Int } type A implements I { a: Int }",
        "type Query { i: I } interface I { a: Int }"
    )]
    [InlineData("type Query { a: Int }", "ONLY_INACCESSIBLE_CHILDREN at Query")]
    public void An_include_list_shows_only_what_is_tagged(string sdl, string expected) =>
        Assert.Equal(expected, Cut(sdl, Include));

    [Theory]
    [InlineData(
        "directive @format(unit: Unit) on FIELD enum Unit { KM MI } type Query { km: Int secret: Int #internal }",
        "directive @format(unit: Unit) on FIELD enum Unit { KM MI } type Query { km: Int }"
    )]
    [InlineData(
        "type Query { ok: Int ledger: Ledger #internal } type Ledger { rows: [Row] } type Row { ledger: Ledger }",
        "type Query { ok: Int }"
    )]
    [InlineData("type Query { ok: Int } type Mutation { wipe: Int #internal }", "type Query { ok: Int }")]
    [InlineData(
        "schema { query: Q mutation: M } type Q { ok: Int } type M { wipe: Int #internal }",
        "schema { query: Q } type Q { ok: Int }"
    )]
    [InlineData(
        "type Query { u: U } union U = A | B type A { a: Int } type B #internal { b: Int }",
        "type Query { u: U } union U = A type A { a: Int }"
    )]
    [InlineData(
        "type Query { i: I } interface I { a(f: F): Int } input F { a: Int }",
        "type Query { i: I } interface I { a(f: F): Int } input F { a: Int }"
    )]
    [InlineData(
        "type Query { i: I } interface I { a: Int } type A implements I { a: Int }",
        "type Query { i: I } interface I { a: Int } type A implements I { a: Int }"
    )]
    [InlineData(
        "directive @auth(role: Role) on FIELD_DEFINITION enum Role { ROOT } type Query { a: Int b: Int @auth(role: ROOT) #internal }",
        "type Query { a: Int }"
    )]
    [InlineData(
        "directive @tag(name: String!) repeatable on FIELD_DEFINITION type Query { a: Int #other b: Int #internal }",
        "type Query { a: Int }"
    )]
    public void An_exclude_list_hides_what_is_tagged_and_pruning_what_is_left_behind(string sdl, string expected) =>
        Assert.Equal(expected, Cut(sdl, Prune));

    [Theory]
    [InlineData(
        "type Query { ok: Int l: L } type L #internal { a: Int }",
        "REFERENCED_INACCESSIBLE at Query.l",
        "type Query { ok: Int }"
    )]
    [InlineData(
        "type Query { ok: Int u: U } union U = L type L #internal { a: Int }",
        "REFERENCED_INACCESSIBLE at Query.u",
        "type Query { ok: Int }"
    )]
    [InlineData(
        "type Query { a(s: S): Int } scalar S #internal",
        "REFERENCED_INACCESSIBLE at Query.a(s:)",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { ok: Int a(s: S!): Int } scalar S #internal",
        "REFERENCED_INACCESSIBLE at Query.a(s:)",
        "type Query { ok: Int }"
    )]
    [InlineData(
        "type Query { ok: Int a(id: ID! #internal): Int }",
        "REQUIRED_INACCESSIBLE at Query.a",
        "type Query { ok: Int }"
    )]
    [InlineData(
        "type Query { a(f: F): Int } input F { a: Int s: S } scalar S #internal",
        "REFERENCED_INACCESSIBLE at F.s",
        "type Query { a(f: F): Int } input F { a: Int }"
    )]
    [InlineData(
        "type Query { a(e: [E] = [B]): Int } enum E { A B #internal }",
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.a(e:)",
        "type Query { a: Int } enum E { A }"
    )]
    [InlineData(
        "directive @in(s: S!) on FIELD scalar S #internal type Query { a: Int }",
        "REFERENCED_INACCESSIBLE at @in(s:)",
        "type Query { a: Int }"
    )]
    [InlineData(
        "interface I { a: Int b: Int } type Query implements I { a: Int b: Int #internal }",
        "IMPLEMENTED_BY_INACCESSIBLE at I.b",
        "interface I { a: Int } type Query implements I { a: Int }"
    )]
    [InlineData(
        "interface I { a(x: Int): Int } type Query implements I { a(x: Int #internal): Int }",
        "IMPLEMENTED_BY_INACCESSIBLE at I.a(x:)",
        "interface I { a: Int } type Query implements I { a: Int }"
    )]
    [InlineData(
        "interface I { a(x: Int! = 1 #internal): Int b: Int } type Query implements I { a(x: Int!): Int b: Int }",
        "REQUIRED_INACCESSIBLE at Query.a",
        "interface I { b: Int } type Query implements I { b: Int }"
    )]
    public void Needing_a_hidden_element_fails_unless_it_cascades(string sdl, string error, string cascaded)
    {
        Assert.Equal(error, Cut(sdl, Exclude));
        Assert.Equal(cascaded, Cut(sdl, Cascade));
        Assert.Contains(Build(sdl, Cascade).Warnings, warning => warning.Code == "HIDDEN_BY_CASCADE");
    }

    [Fact]
    public void An_implementer_that_ends_up_hidden_takes_nothing_from_its_interface() =>
        Assert.Equal(
            "type Query { i: I } interface I { a: Int }",
            Cut(
                "type Query { i: I } interface I { a: Int } type A implements I { a: Int #internal s: S } scalar S #internal",
                Cascade
            )
        );

    [Theory]
    [InlineData(
        "type Query #public { a: Int b: Int #internal }",
        "{'includeTags':['public'],'excludeTags':['internal']}",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { find(text: String): Int #public }",
        "{'includeTags':['public'],'inheritArguments':true}",
        "type Query { find(text: String): Int }"
    )]
    [InlineData("type Query #internal { a: Int }", Exclude, "QUERY_ROOT_TYPE_INACCESSIBLE at Query")]
    [InlineData("type Query { a: Int } type Left { a: Int }", Exclude, "type Query { a: Int } type Left { a: Int }")]
    [InlineData(
        "type Query { a: Int b: Int @admin(why: 'pay') }",
        "{'hideDirectives':['admin','staff']}",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { a: Int b: Int @deprecated }",
        "{'hideDirectives':['deprecated']}",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { a: Int } type Mutation { b: Int } type Subscription { c: Int }",
        "{'hideOperations':['mutation']}",
        "type Query { a: Int } type Subscription { c: Int }"
    )]
    [InlineData(
        "type Query { a: Int } type Mutation { b: Int } type Subscription { c: Int }",
        "{'hideOperations':['subscription','mutation']}",
        "type Query { a: Int }"
    )]
    [InlineData(
        "directive @tag(names: [String]) on FIELD_DEFINITION type Query { a: Int b: Int @tag(names: ['internal']) }",
        Exclude,
        "INVALID_MARK at Query.b"
    )]
    [InlineData(
        "directive @tag(name: String = 'internal') on FIELD_DEFINITION type Query { a: Int b: Int @tag }",
        Exclude,
        "type Query { a: Int }"
    )]
    public void The_other_fields_of_a_definition_apply(string sdl, string definition, string expected) =>
        Assert.Equal(expected, Cut(sdl, definition));

    [Fact]
    public void A_supergraph_marks_only_what_is_hidden_for_a_cause_of_its_own()
    {
        var built = Build("type Query { ok: Int x(a: Int): Left #internal } type Left { a: Int }", Prune);

        Assert.Equal(
            [false, false, true, false, true, false],
            [
                built.IsInaccessible("Query"),
                built.IsInaccessible("Query", "ok"),
                built.IsInaccessible("Query", "x"),
                built.IsInaccessible("Query", "x", "a"),
                built.IsInaccessible("Left"),
                built.IsInaccessible("Left", "a"),
            ]
        );
    }

    [Fact]
    public void A_long_chain_and_a_wide_type_neither_overflow_the_stack_nor_give_endless_reasons()
    {
        const int Length = 30_000;
        var chain = string.Concat(Enumerable.Range(0, Length).Select(i => $"type T{i} {{ next: T{i + 1} }} "));
        var built = Build(
            $"type Query {{ ok: Int {string.Concat(Enumerable.Range(0, Length).Select(i => $"t{i}: T{i} "))} }} {chain} scalar T{Length} #internal",
            Cascade
        );

        Assert.Equal("type Query { ok: Int }", Show(built));
        Assert.EndsWith(
            $"depends in turn on `T{Length}`, which has the excluded tag `internal`",
            built.Hidden[0].Reason,
            StringComparison.Ordinal
        );
        Assert.All(built.Hidden, hidden => Assert.InRange(hidden.Reason.Length, 1, 400));
    }
}
