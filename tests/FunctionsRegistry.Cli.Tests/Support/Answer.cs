using System.Text;

namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>An HTTP response, read whole.</summary>
internal sealed record Answer(int Status, byte[] Bytes, ImmutableDictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    /// <summary>
    /// A property of the body as text, by a path such as <c>errors.0.code</c>. Null when it is absent.
    /// </summary>
    public string? this[string path] => At(path)?.ToString();

    public static async Task<Answer> ReadAsync(HttpResponseMessage response) =>
        new(
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response
                .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
                .ToImmutableDictionary(
                    header => header.Key,
                    header => header.Value.ToString(),
                    StringComparer.OrdinalIgnoreCase
                )
        );

    public JsonNode? At(string path) =>
        path.Split('.')
            .Aggregate<string, JsonNode?>(Json, (node, step) =>
                int.TryParse(step, out var index) ? node?.AsArray().ElementAtOrDefault(index) : node?[step]
            );

    /// <summary>For each item of an array, the given properties joined by spaces.</summary>
    public string[] Each(string path, params string[] properties) =>
        [
            .. At(path)!
                .AsArray()
                .Select(item =>
                    string.Join(' ', properties.Select(property => item![property]?.ToString()).OfType<string>())
                ),
        ];

    public Answer Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, got {Status}: {Text[..Math.Min(Text.Length, 2000)]}");
        return this;
    }

    public Answer ExpectProblem(int status, string code, string detail = "")
    {
        Expect(status);
        Assert.Equal("application/problem+json", Headers["Content-Type"]);
        Assert.Equal(code, this["code"]);
        Assert.Contains(detail, this["detail"]);
        return this;
    }
}

internal static class AnswerTasks
{
    public static async Task<Answer> Expect(this Task<Answer> answer, int status) => (await answer).Expect(status);

    public static async Task<Answer> ExpectProblem(
        this Task<Answer> answer,
        int status,
        string code,
        string detail = ""
    ) => (await answer).ExpectProblem(status, code, detail);
}
