using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Tests.Validation;

namespace FunctionsRegistry.Schema.Tests.Reading;

/// <summary>
/// Files with a few random edits. Most edits keep the syntax whole, so that they get past the first stage of reading.
/// </summary>
internal static partial class DamagedFiles
{
    private const int RandomSchemas = 60;

    private static readonly string[] Splinters =
    [
        "\"",
        "\"\"\"",
        "\\",
        "\\u{",
        "\\ud800",
        "{",
        "}",
        "[",
        "]",
        "(",
        ")",
        "!",
        "@",
        "$",
        "#",
        "&",
        "|",
        "=",
        ":",
        "\r",
        "\n",
        "\0",
        "\uFEFF",
        "😀",
        "null",
        "true",
        "{}",
        "[]",
        "-0",
        "1e999",
        "extend",
        "schema",
        "Query",
        "Int",
        "__Type",
        "__Schema",
        "oneOf",
        "deprecated",
        "skip",
        "= {}",
        "\"\"",
    ];

    private static readonly string[] JsonValues =
    [
        "null",
        "true",
        "false",
        "0",
        "\"\"",
        "[]",
        "{}",
        "[null]",
        "[[]]",
        "[{}]",
    ];

    private static readonly Lazy<string[]> Valid = new(() =>
        [
            .. ValidationTests.Valid.Select<object[], string>(row => Schemas.WithRoot((string)row[0])),
            .. Enumerable.Range(0, RandomSchemas).Select(seed => RandomSchema.Sdl(seed)),
        ]
    );

    private static readonly Lazy<string[]> All = new(() =>
        [
            .. Valid.Value,
            .. ValidationTests
                .Invalid.Concat<object[]>(ValidationTests.InvalidBySpecOnly)
                .Select(row => Schemas.WithRoot((string)row[0])),
        ]
    );

    private static readonly Lazy<byte[][]> Introspected = new(() =>
        [.. Valid.Value.Select(sdl => IntrospectionWriter.ToJson(Schemas.Build(sdl)))]
    );

    public static byte[] Sdl(Random random) => Save(EditTokens(random.Any(All.Value), random), random);

    public static byte[] Introspection(Random random)
    {
        var json = JsonNode.Parse(random.Any(Introspected.Value))!;
        for (var edits = random.Next(1, 4); edits > 0; edits--)
            EditTree(json, random);
        return Save(random.Next(8) == 0 ? EditTokens(json.ToJsonString(), random) : json.ToJsonString(), random);
    }

    private static string EditTokens(string text, Random random)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToList();
        for (var edits = random.Next(1, 4); edits > 0 && tokens.Count > 0; edits--)
        {
            var at = random.Next(tokens.Count);
            tokens[at] = random.Next(6) switch
            {
                0 => "",
                1 => random.Any(Splinters),
                2 => $"{tokens[at]} {random.Any(Splinters)}",
                3 => $"{tokens[at]} {random.Any(Valid.Value[..^RandomSchemas])}",
                _ => random.Any(
                    tokens.FindAll(token =>
                        token.FirstOrDefault() == tokens[at].FirstOrDefault() || (IsWord(token) && IsWord(tokens[at]))
                    )
                ),
            };
        }

        return string.Concat(tokens);
    }

    private static void EditTree(JsonNode root, Random random)
    {
        var members = Members(root).ToList();
        if (members.Count == 0)
            return;

        var (owner, key) = random.Any(members);
        switch (random.Next(8), owner[key])
        {
            case (0, _):
                owner.Remove(key);
                break;
            case (1, _):
                owner[key] = JsonNode.Parse(random.Any(JsonValues));
                break;
            case (2 or 3, JsonArray { Count: > 0 } list):
                list.Add(random.Any([.. list])?.DeepClone());
                break;
            case (4 or 5, JsonArray { Count: > 0 } list):
                list.RemoveAt(random.Next(list.Count));
                break;
            case (2 or 3, var value) when value?.GetValueKind() is null or JsonValueKind.String:
                owner[key] = EditTokens(value?.GetValue<string>() ?? "a text", random);
                break;
            default:
                owner[key] = random.Any(members.FindAll(member => member.Key == key)).Owner[key]?.DeepClone();
                break;
        }
    }

    /// <summary>Leaves out the introspection types, which are most of a small schema and are not kept.</summary>
    private static IEnumerable<(JsonObject Owner, string Key)> Members(JsonNode? node) =>
        node switch
        {
            JsonObject owner when owner["name"]?.ToString() is not ['_', '_', ..] => owner.SelectMany(member =>
                Members(member.Value).Prepend((owner, member.Key))
            ),
            JsonArray list => list.SelectMany(Members),
            _ => [],
        };

    private static byte[] Save(string text, Random random)
    {
        var bytes = (random.Next(8) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
        if (bytes.Length > 0 && random.Next(8) == 0)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return random.Next(16) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    private static T Any<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private static bool IsWord(string token) => token is [var first, ..] && char.IsLetterOrDigit(first);

    [GeneratedRegex(@"\w+|\s+|.")]
    private static partial Regex Token();
}
