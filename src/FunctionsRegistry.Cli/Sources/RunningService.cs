using System.Net;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Introspection;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Asks a GraphQL server for its schema. It is sent the user's headers, and never the registry's token.
/// </summary>
internal sealed class RunningService(
    Uri url,
    HttpClient http,
    IReadOnlyDictionary<string, string> headers,
    CancellationToken cancellation
)
{
    private const int LargestAnswer = 200 << 20;

    private readonly string shown = Http.Shown(url);

    public static async Task<SchemaText> ReadAsync(
        Invocation run,
        string address,
        IReadOnlyDictionary<string, string> headers
    )
    {
        if (
            !Uri.TryCreate(address, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "" }
        )
            throw Failure.Usage(
                "A service's address must look like https://orders.example.com/graphql. Pass credentials with --header."
            );

        using var http = Http.ClientFor(url, TimeSpan.FromMinutes(2));
        http.MaxResponseContentBufferSize = LargestAnswer;
        return await run.Terminal.WhileAsync(
            $"Reading {Http.Shown(url)}",
            new RunningService(url, http, headers, run.Cancellation).ReadAsync
        );
    }

    /// <summary>Where a gateway would reach the service, without a query that may hold a key.</summary>
    public static string RoutingUrl(string address) => Http.Shown(new Uri(address));

    /// <summary>A subgraph's <c>_service</c> comes first, since it keeps the marks.</summary>
    private async Task<SchemaText> ReadAsync()
    {
        if (
            (await AskAsync("query SubgraphSdl { _service { sdl } }"))
                .Member("data")
                ?.Member("_service")
                ?.Member("sdl") is
            { ValueKind: JsonValueKind.String } sdl
        )
            return SchemaText.FromText(shown, sdl.GetString()!);

        JsonElement answer = default;
        foreach (var query in IntrospectionQueries.NewestFirst)
        {
            answer = await AskAsync(query);
            if (answer.Member("data")?.Member("__schema") is { ValueKind: JsonValueKind.Object })
                return SchemaText.FromText(shown, answer.GetRawText());
        }

        var reason =
            answer.Member("errors") is { ValueKind: JsonValueKind.Array } errors
            && errors.GetArrayLength() > 0
            && errors[0].Member("message") is { } message
                ? $" (\"{Wording.Excerpt(message.ToString())}\")"
                : "";
        throw Failure.Connection(
            $"{shown} answers neither `_service` nor introspection{reason}. Turn one on, pass credentials with --header, or use the schema's file."
        );
    }

    private async Task<JsonElement> AskAsync(string query)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(JsonSerializer.Serialize(new { query }), Encoding.UTF8, "application/json"),
        };
        Headers.AddTo(request, headers);
        if (request.Headers.Accept.Count == 0)
            request.Headers.Add("Accept", "application/json, application/graphql-response+json");

        try
        {
            using var response = await http.SendAsync(request, cancellation);
            var status = response.StatusCode;
            if (
                status is >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest
                && response.Headers.Location is { } location
            )
                throw Failure.Connection(
                    $"{shown} redirects to {Http.Shown(new Uri(url, location))}. If that is the service, give that address."
                );
            if (status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
                throw Failure.Connection(
                    $"{shown} answered {(int)status}. Pass its credentials with --header \"Authorization: …\"."
                );

            // Falling back on introspection after a passing fault would lose a subgraph's marks.
            var isDown = status is HttpStatusCode.TooManyRequests or > HttpStatusCode.InternalServerError;
            return !isDown && AsResponse(await response.Content.ReadAsStreamAsync(cancellation)) is { } answer
                ? answer
                : throw Failure.Connection(
                    $"{shown} answered {(int)status}, and not as a GraphQL server does. Check the address, and that the service is up."
                );
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw Failure.Connection(
                $"{shown} could not be reached: {Http.Reason(error)}. Check the address, and that the service is running."
            );
        }
    }

    private static JsonElement? AsResponse(Stream body)
    {
        try
        {
            var json = JsonSerializer.Deserialize<JsonElement>(body);
            return json.Member("data") is not null || json.Member("errors") is not null ? json : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
