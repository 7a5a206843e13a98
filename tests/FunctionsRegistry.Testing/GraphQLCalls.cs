using System.Net;
using System.Text;
using System.Text.Json;

namespace FunctionsRegistry.Testing;

/// <param name="Body">With single quotes for double ones, to be short in a test's row.</param>
public sealed record GraphQLAnswer(HttpStatusCode Status, string Body);

public static class GraphQLCalls
{
    /// <summary>Posts to the client's base address. Both texts have single quotes for double ones.</summary>
    public static Task<GraphQLAnswer> AskAsync(this HttpClient client, string query, string variables = "{}") =>
        client.PostJsonAsync(
            $"{{'query':{JsonSerializer.Serialize(query.Replace('\'', '"'))},'variables':{variables}}}"
        );

    public static Task<GraphQLAnswer> PostJsonAsync(this HttpClient client, string json, string url = "") =>
        client.CallAsync(
            HttpMethod.Post,
            url,
            new StringContent(json.Replace('\'', '"'), Encoding.UTF8, "application/json")
        );

    public static async Task<GraphQLAnswer> CallAsync(
        this HttpClient client,
        HttpMethod method,
        string url,
        HttpContent? content = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, url) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await client.SendAsync(request);
        return new GraphQLAnswer(response.StatusCode, (await response.Content.ReadAsStringAsync()).Replace('"', '\''));
    }
}
