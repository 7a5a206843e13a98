using System.Text;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Guard;

/// <summary>
/// Carries out the page's own commands. It reads them itself, since the tests need no shell and no curl.
/// </summary>
public sealed partial class PublicApiPageTests
{
    [Fact]
    public async Task The_steps_from_a_monolith_to_a_public_api_work_as_written()
    {
        using var zoo = await Zoo.StartAsync();
        await using var registry = await TestRegistry.StartAsync();
        var variables = new Dictionary<string, string>
        {
            ["FNREG_URL"] = registry.Url.AbsoluteUri.TrimEnd('/'),
            ["FNREG_TOKEN"] = registry.AdminToken,
            ["SERVER"] = zoo.Url.AbsoluteUri,
        };
        var (schema, last) = ("", default(Answer));

        foreach (
            var block in Blocks()
                .Matches(
                    (await File.ReadAllTextAsync(Repository.PathOf("docs/guides/public-api.md"))).ReplaceLineEndings(
                        "\n"
                    )
                )
                .ToList()
        )
        {
            var (language, text) = (block.Groups[1].Value, block.Groups[2].Value);
            if (language == "graphql")
                schema = text;
            if (language == "json")
                Assert.True(Holds(last!.Json, JsonNode.Parse(text)), $"Expected {text} in {last.Text}");

            foreach (
                var command in language == "sh"
                    ? text.Replace("\\\n", "").Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    : []
            )
            {
                last = await CurlAsync(
                    registry,
                    [.. Arguments().Matches(command).Select(argument => Unquote(argument.Value, variables))],
                    schema
                );
                Assert.True(last.Status < 300, $"{command} gave {last.Status}: {last.Text}");
                foreach (var (variable, property) in new[] { ("CDN", "cdnUrl"), ("KEY", "token") })
                    if (last.Text.StartsWith('{') && last[property] is { } value)
                        variables.TryAdd(variable, value);
            }
        }

        Assert.Equal(
            "type Query { name: String pets: [Pet] } interface Pet { id: ID } type Cat implements Pet { id: ID }",
            SdlText.Compact(last!.Text)
        );
        Assert.Single(await zoo.ReceivedAsync());
    }

    private static Task<Answer> CurlAsync(RegistryClient client, List<string> arguments, string schemaFile)
    {
        List<string> ValuesOf(string option) => [.. arguments.Where((_, i) => i > 0 && arguments[i - 1] == option)];
        object? body =
            ValuesOf("--json") is [var json] ? new StringContent(json, Encoding.UTF8, "application/json")
            : ValuesOf("--data-binary") is ["@schema.graphql"] ? schemaFile
            : null;
        var headers = ValuesOf("-H").Select(header => header.Split(": ", 2)).Select(parts => (parts[0], parts[1]));
        var url = arguments.Single(argument => argument.StartsWith("http", StringComparison.Ordinal));
        return client.SendAsync(
            ValuesOf("-X").SingleOrDefault(body is null ? "GET" : "POST"),
            url,
            body,
            "",
            [.. headers]
        );
    }

    private static string Unquote(string argument, Dictionary<string, string> variables) =>
        argument[0] switch
        {
            '\'' => argument[1..^1],
            '"' => Variable().Replace(argument[1..^1].Replace("\\\"", "\""), name => variables[name.Groups[1].Value]),
            _ => argument,
        };

    /// <summary>
    /// The page shows the start of each answer: some of an object's members, and a list's first items.
    /// </summary>
    private static bool Holds(JsonNode? actual, JsonNode? shown) =>
        (actual, shown) switch
        {
            (JsonObject whole, JsonObject part) => part.All(member => Holds(whole[member.Key], member.Value)),
            (JsonArray whole, JsonArray part) => whole.Count >= part.Count
                && whole.Zip(part, Holds).All(holds => holds),
            _ => JsonNode.DeepEquals(actual, shown),
        };

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex("""'[^']*'|"(\\.|[^"\\])*"|\S+""")]
    private static partial Regex Arguments();

    [GeneratedRegex(@"\$(\w+)")]
    private static partial Regex Variable();
}
