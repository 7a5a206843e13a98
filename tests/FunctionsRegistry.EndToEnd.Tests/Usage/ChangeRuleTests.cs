namespace FunctionsRegistry.EndToEnd.Tests.Usage;

/// <summary>Each kind of breaking change against what Hive's real client reports, above all where coordinates mislead.</summary>
public sealed class ChangeRuleTests
{
    private const string Sdl = """
        type Query { ok: Int count: Int! list(first: Int, where: Filter, order: Order): Int page(size: Int! = 1): Int
          pet: Pet node: Node state: Order }
        input Filter { name: String order: Order }
        enum Order { UP DOWN }
        enum Mode { FAST SLOW }
        union Pet = Cat | Dog
        interface Node { id: ID }
        type Cat implements Node { id: ID age: Int }
        type Dog implements Node { id: ID bark: Int }
        type Bird implements Node { id: ID }
        directive @run(mode: Mode) on FIELD
        """;

    private const string Used = "used";
    private const string Unused = "unused";
    private const string Doubt = "doubt";

    private static readonly (string Old, string New, string Query, string Verdict)[] Rows =
    [
        ("count: Int!", "", "{ count }", Used),
        ("count: Int!", "", "{ ok }", Unused),
        ("count: Int!", "count: String", "{ n: count }", Used),
        ("first: Int", "", "{ list(first: 1) }", Used),
        ("first: Int", "", "{ list }", Unused),
        ("first: Int", "first: String", "{ list }", Unused),
        ("first: Int", "first: String!", "{ list }", Used),
        ("first: Int", "first: Int!", "{ list }", Used),
        ("first: Int", "first: Int!", "{ list(first: 1) }", Unused),
        ("first: Int", "first: Int!", "query($n: Int) { list(first: $n) }", Used),
        ("first: Int", "first: Int!", "query($n: Int!) { list(first: $n) }", Unused),
        ("Int! = 1", "Int!", "{ page }", Used),
        ("Int! = 1", "Int!", "{ page(size: 2) }", Unused),
        ("first: Int", "first: Int, after: ID!", "{ list }", Used),
        ("first: Int", "first: Int, after: ID!", "{ ok }", Unused),
        ("name: String", "", "{ list(where: { order: UP }) }", Unused),
        ("name: String", "", "query($f: Filter) { list(where: $f) }", Used),
        ("name: String", "name: String!", "{ list(where: { order: UP }) }", Used),
        ("name: String", "name: String id: ID!", "{ list(where: {}) }", Used),
        ("name: String", "name: String id: ID!", "{ list }", Unused),
        ("DOWN", "", "{ list(order: UP) }", Unused),
        ("DOWN", "", "{ state }", Used),
        ("SLOW", "", "{ ok @run(mode: SLOW) }", Used),
        ("SLOW", "", "{ ok @run(mode: FAST) }", Unused),
        ("type Bird implements Node { id: ID }", "", "{ node { ... on Bird { __typename } } }", Used),
        ("type Bird implements Node { id: ID }", "", "{ ok }", Unused),
        ("type Bird implements Node", "interface Bird", "{ node { ...B } } fragment B on Bird { __typename }", Used),
        ("Cat | Dog", "Cat", "{ pet { ... on Dog { bark } } }", Used),
        ("Cat | Dog", "Cat", "{ ok }", Unused),
        ("Dog implements Node", "Dog", "{ node { id } }", Used),
        ("Dog implements Node", "Dog", "{ ok }", Unused),
        ("on FIELD", "on QUERY", "{ ok @run }", Used),
        ("on FIELD", "on QUERY", "{ ok }", Doubt),
        ("input Filter", "input Filter @oneOf", "{ ok }", Doubt),
        ("input Filter", "input Filter @oneOf", "{ list(where: { name: \"a\", order: UP }) }", Used),
        ("type Query {", "schema { query: Root } type Root { ok: Int } type Query {", "{ ok }", Used),
    ];

    [Fact]
    public async Task A_change_is_unused_only_when_no_reported_operation_can_meet_it()
    {
        List<TestTarget> targets = [];
        List<object> jobs = [];
        foreach (var row in Rows)
        {
            var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(Sdl);
            targets.Add(target);
            jobs.Add(
                new
                {
                    endpoint = new Uri(target.Registry.Url, "usage"),
                    token = await target.TokenAsync("usage"),
                    sdl = Sdl,
                    operations = new[] { new { query = row.Query } },
                }
            );
        }

        await Node.CallAsync("usage/hive-core.mjs", jobs);

        List<string> wrong = [];
        foreach (var (row, target) in Rows.Zip(targets))
        {
            var check = await target.CheckAsync(Sdl.Replace(row.Old, row.New));
            var change = check.At("changes")!.AsArray().Single(change => $"{change!["severity"]}" == "breaking")!;
            var verdict =
                change["unused"] is not null ? Unused
                : (long)change["usage"]!["requests"]! > 0 ? Used
                : Doubt;
            if (
                verdict != row.Verdict
                || check.Status != (verdict == Unused ? 200 : 422)
                || check["usage.requests"] != "1"
            )
                wrong.Add($"{row}: {check.Text}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("{ gone { age } }", "age: Int")]
    [InlineData("query ( { list(where: { name", "name: String")]
    [InlineData("{ list(where: {}) }", "name: String")]
    [InlineData("{ list(order: []) }", "DOWN")]
    [InlineData("{ __schema { types @run(mode: SLOW) { name } } }", "SLOW")]
    public async Task What_a_report_cannot_show_counts_as_used(string query, string removed)
    {
        var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(Sdl);
        await target.ReportAsync(new Sent(query));

        Assert.Equal("1", (await target.CheckAsync(Sdl.Replace(removed, "")).Expect(422))["changes.0.usage.requests"]);
        await target.CheckAsync(Sdl.Replace("count: Int!", "")).Expect(200);
    }
}
