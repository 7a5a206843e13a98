namespace FunctionsRegistry.EndToEnd.Tests.Compatibility;

/// <summary>
/// What <c>upgrade.json.gz</c> holds. It was taken with the sources of commit f09a394, whose supergraphs could lose a
/// <c>@requiresScopes</c> and keep text that a contract hides. Taken with later sources, it would have nothing to mend.
/// </summary>
internal static class UpgradeScene
{
    /// <summary>Has an erased scope, and no contracts.</summary>
    public const string Scopes = "scopes";

    /// <summary>Has two contracts whose supergraphs keep a deprecation reason. Its full graph is sound.</summary>
    public const string Text = "text";

    /// <summary>A single graph with a contract, which neither fault touches.</summary>
    public const string Sound = "sound";

    public static readonly string[] Contracts = ["partners", "public"];

    public static async Task<Snapshot> TakeAsync()
    {
        await using var registry = await TestRegistry.StartAsync(SnapshotScene.Setup);
        var scopes = await registry.CreateTargetAsync("federation", Scopes);
        object[] services =
        [
            Service("a", """type Query { price: Int @shareable @requiresScopes(scopes: [["finance"]]) }"""),
            Service("b", "type Query { price: Int @shareable @requiresScopes(scopes: []) }"),
        ];
        await scopes.PublishAsync(new { services }).Expect(201);

        var text = await registry.CreateTargetAsync("federation", Text);
        await text.PublishAsync(
                Service(
                    "a",
                    """
                    type Query { pay: Int @deprecated(reason: "Use `Query.payroll`") payroll: Int @tag(name: "int") }
                    """
                )
            )
            .Expect(201);

        var sound = await registry.CreateTargetAsync("single", Sound);
        await sound.PublishAsync("""type Query { a: Int b: Int @tag(name: "int") }""").Expect(201);
        foreach (var contract in Contracts)
        {
            await text.SaveContractAsync(contract, new { excludeTags = new[] { "int" } }).Expect(201);
            await sound.SaveContractAsync(contract, new { excludeTags = new[] { "int" } }).Expect(201);
        }

        await registry.FireTimerAsync();
        return await Snapshot.TakeAsync(registry.Storage, []);
    }

    private static object Service(string name, string sdl) =>
        new
        {
            service = name,
            url = $"https://{name}.example/graphql",
            sdl = $"""
                extend schema
                  @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@shareable", "@requiresScopes", "@tag"])
                {sdl}
                """,
        };
}
