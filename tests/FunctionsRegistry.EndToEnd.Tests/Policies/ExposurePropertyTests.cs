using System.Text.RegularExpressions;
using static FunctionsRegistry.EndToEnd.Tests.Policies.PolicySteps;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

/// <summary>
/// Random edits by every kind of write. The oracle knows nothing of the product's rules: it reads the names in what is
/// published and in the contract's served SDL.
/// </summary>
public sealed partial class ExposurePropertyTests
{
    private const int Steps = 30;

    [Fact]
    public async Task No_edit_shows_what_a_contract_hid_without_the_flag()
    {
        var allowed = 0;
        foreach (var seed in Effort.Seeds(byDefault: 4))
            allowed += await RunAsync(seed);

        Assert.True(allowed > 0, "No edit exposed anything, so the test proves nothing.");
    }

    /// <returns>How many writes were stopped, and then showed a hidden element with the flag.</returns>
    private static async Task<int> RunAsync(int seed)
    {
        var isFederated = seed % 2 == 0;
        var target = await TestRegistry.NewTargetAsync(isFederated ? "federation" : "single");
        var editor = new Editor(new Random(seed), target, isFederated);
        await editor.StartAsync();

        var (hidden, allowed) = (new HashSet<string>(), 0);
        await ObserveAsync();

        for (var step = 0; step < Steps; step++)
        {
            var writeAsync = editor.NextWrite();
            var answer = await writeAsync("wait=true");
            Assert.True(answer.Status < 500, answer.Text);
            var leaked = await ObserveAsync();
            Assert.True(
                leaked.Count == 0,
                $"Seed {seed}, step {step} showed {string.Join(", ", leaked)}: {answer.Text}"
            );

            if (answer.Text.Contains("EXPOSURE_NOT_APPROVED") && editor.Chance(2))
            {
                await writeAsync("wait=true&allowExposure=true");
                allowed += Math.Min(1, (await ObserveAsync()).Count);
            }
        }

        return allowed;

        // Gives the names that were hidden and now show, and notes what is hidden now.
        async Task<List<string>> ObserveAsync()
        {
            var shown = NamesIn((await target.GetAsync("/versions/latest/sdl?contract=partners").Expect(200)).Text);
            var revealed = hidden.Intersect(shown).ToList();
            hidden.ExceptWith(shown);
            var latest = await target.GetAsync("/versions/latest");
            if (latest["valid"] == "true")
            {
                var published = await target
                    .GetAsync($"/versions/latest/{(isFederated ? "supergraph" : "sdl")}")
                    .Expect(200);
                hidden.UnionWith(NamesIn(published.Text).Except(shown));
            }

            return revealed;
        }
    }

    private static HashSet<string> NamesIn(string sdl) => [.. Name().Matches(sdl).Select(match => match.Value)];

    [GeneratedRegex(@"\b[a-zA-Z]+_\d\b")]
    private static partial Regex Name();

    /// <summary>Holds a mark for each element that a service may have, and changes a few at a time.</summary>
    private sealed class Editor(Random random, TestTarget target, bool isFederated)
    {
        private const string Absent = "absent";

        private static readonly string[] Marks =
        [
            "",
            "",
            """@tag(name: "x")""",
            """@tag(name: "y")""",
            "@inaccessible",
            Absent,
        ];
        private static readonly string[] Elements =
        [
            "root_1",
            "root_2",
            "root_3",
            "arg_1",
            "Type_1",
            "field_1",
            "field_2",
            "VALUE_1",
            "other_1",
            "other_2",
        ];

        private readonly Dictionary<string, string> marks = Elements.ToDictionary(
            name => name,
            _ => Marks[random.Next(4)]
        );
        private readonly List<string> versionIds = [];

        public bool Chance(int oneIn) => random.Next(oneIn) == 0;

        public async Task StartAsync()
        {
            marks["Type_1"] = "";
            await PublishAsync("a", SdlOf("a"), "").Expect(201);
            await target.SaveContractAsync("partners", Definition(["x", "y"], cascades: true)).Expect(201);
            await target.SavePolicyAsync(Recommended).Expect(200);
        }

        public Func<string, Task<Answer>> NextWrite()
        {
            for (var edits = random.Next(1, 3); edits > 0; edits--)
                marks[Elements[random.Next(Elements.Length)]] = Marks[random.Next(Marks.Length)];
            var service = isFederated && Chance(3) ? "b" : "a";
            var sdl = SdlOf(service);
            var versionId = versionIds[random.Next(versionIds.Count)];
            var definition = Definition(
                Chance(2) ? ["x", "y"]
                    : Chance(2) ? ["x"]
                    : ["y"],
                cascades: Chance(2)
            );
            return random.Next(10) switch
            {
                0 => query => target.SendAsync("POST", $"/promotions?{query}", new { versionId }),
                1 => query => target.SaveContractAsync("partners", definition, query),
                2 when isFederated => query => target.SendAsync("DELETE", $"/services/b?{query}"),
                3 or 4 => query => PublishAsync(service, sdl, $"allowInvalid=true&{query}"),
                5 or 6 => query =>
                    query.Contains("allow") ? PublishAsync(service, sdl, query) : PublishAsHiveAsync(service, sdl),
                _ => query => PublishAsync(service, sdl, query),
            };
        }

        private object Definition(string[] excludeTags, bool cascades) =>
            new
            {
                excludeTags,
                cascade = cascades,
                removeUnreachableTypes = Chance(2),
            };

        private string SdlOf(string service) =>
            (isFederated ? Link : "")
            + (
                service == "b"
                    ? $"type Query {{ second: Int {Of("other_1", ": Int")} {Of("other_2", ": Int")} }}"
                    : $$"""
                        type Query {
                          first({{Of("arg_1", ": Int")}} always: Int): Choice
                          x: Int @tag(name: "x") y: Int @tag(name: "y")
                          {{Of("root_1", ": Int")}} {{Of("root_2", ": Int")}} {{(
                            marks["Type_1"] == Absent ? "" : Of("root_3", ": Type_1")
                        )}}
                        }
                        enum Choice { ALWAYS {{Of("VALUE_1", "")}} }
                        {{(
                            marks["Type_1"] == Absent
                                ? ""
                                : $"type Type_1 {marks["Type_1"]} {{ id: ID {Of("field_1", ": Int")} {Of("field_2", ": Int")} }}"
                        )}}
                        """
            );

        private string Of(string name, string type) => marks[name] == Absent ? "" : $"{name}{type} {marks[name]}";

        private async Task<Answer> PublishAsync(string service, string sdl, string query)
        {
            var answer = await target.PublishAsync(sdl, $"service={service}&url=http://{service}.example&{query}");
            if (answer["versionId"] is { } id)
                versionIds.Add(id);
            return answer;
        }

        /// <summary>Hive's way serves the graph although a contract does not build, so that contract falls behind.</summary>
        private async Task<Answer> PublishAsHiveAsync(string service, string sdl)
        {
            var url = isFederated ? $"http://{service}.example" : null;
            var answer = await target.Registry.SendAsync(
                "POST",
                "/graphql",
                new
                {
                    query = "mutation($input: SchemaPublishInput!) { schemaPublish(input: $input) { __typename } }",
                    variables = new
                    {
                        input = new
                        {
                            service,
                            url,
                            sdl,
                            author = "ada",
                            commit = "c1",
                            target = new { byId = target.Id },
                        },
                    },
                }
            );
            Assert.NotNull(answer["data.schemaPublish.__typename"]);

            return answer;
        }
    }
}
