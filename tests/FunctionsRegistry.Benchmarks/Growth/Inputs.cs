using System.Text;

namespace FunctionsRegistry.Benchmarks.Growth;

/// <summary>Generated schemas of a chosen size. Each revision differs from the others.</summary>
internal static class Inputs
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    /// <summary>
    /// Described types with arguments and tags, as real schemas have. One type in ten changes with the revision.
    /// </summary>
    public static string Ordinary(int bytes, int revision) => Ordinary(bytes, revision, "T");

    /// <summary>
    /// As many fields as the bytes can hold, and every one of them changes with the revision: the worst case for
    /// memory.
    /// </summary>
    public static string Dense(int bytes, int revision) =>
        Fill(bytes - 1, """type Query{x:ID@tag(name:"internal") """, i => $"{(char)('a' + revision)}{i:x}:ID ") + "}";

    /// <summary>Long descriptions of random text: the worst case for whatever is held compressed.</summary>
    public static string Incompressible(int bytes, int revision)
    {
        var random = new Random(revision);
        return Fill(bytes, "type Query { first: T0 }\n", i =>
            $"\"{random.GetString(Letters, 1000)}\" type T{i} {{ id: ID cost: Float @tag(name: \"internal\") }}\n"
        );
    }

    /// <summary>A field for each contract to hide, so that no two contracts have the same text.</summary>
    public static string OwnFields(int contracts) =>
        $"extend type Query {{ {string.Concat(Enumerable.Range(0, contracts).Select(number => $"own{number}: ID @tag(name: \"c{number}\") "))}}}\n";

    /// <summary>Subgraphs that each have their own types and add a field to one shared entity.</summary>
    /// <param name="inFirst">More SDL for the first of them.</param>
    public static IEnumerable<object> Services(int count, int bytesEach, int revision, string inFirst = "") =>
        Enumerable
            .Range(0, count)
            .Select(i => new
            {
                name = $"s{i}",
                url = $"https://s{i}.example",
                sdl = $$"""
                    extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@tag"])
                    type User @key(fields: "id") { id: ID! from{{i}}: S{{i}}T0 }

                    """
                    + Ordinary(bytesEach, revision, $"S{i}T")
                    + (i == 0 ? inFirst : ""),
            });

    private static string Ordinary(int bytes, int revision, string prefix) =>
        Fill(bytes, $"type Query {{ first{prefix}: {prefix}0 }}\n", i => $$"""
                "The record number {{i}}, with a description of ordinary length."
                type {{prefix}}{{i}} {
                  id: ID!
                  "What people call it."
                  name(locale: String = "en"): String
                  next: {{prefix}}{{i / 2}}
                  cost: Float @tag(name: "internal")
                  extra{{(i % 10 == 0 ? revision : 0)}}: Int
                }

                """);

    private static string Fill(int bytes, string start, Func<int, string> piece)
    {
        var text = new StringBuilder(start);
        for (var i = 0; piece(i) is var next && text.Length + next.Length <= bytes; i++)
            text.Append(next);
        return text.ToString();
    }
}
