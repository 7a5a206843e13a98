using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Uses;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore.Usage;

/// <summary>Sends a server's usage to the registry, in Hive's format with a count for each entry.</summary>
internal sealed class UsageReporter : IAsyncDisposable, IDisposable
{
    private const int LongestClientText = 100;

    /// <summary>The registry's name for clients that are not told apart.</summary>
    private const string OtherClients = "(others)";

    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(20),
    };

    private readonly UsageOptions options;
    private readonly ILogger logger;
    private readonly UsageBuffer<(string?, string?)> buffer;

    public UsageReporter(UsageOptions options, TimeProvider clock, ILogger logger)
    {
        (this.options, this.logger) = (options, logger);
        buffer = new(SendAsync, whenFull: _ => (OtherClients, null), options.Interval, clock, logger);
    }

    public void Add(HttpContext context, string? query, string? operationName)
    {
        (string? Name, string? Version) client = default;
        try
        {
            client = options.IdentifyClient(context);
        }
        catch (Exception error)
        {
            logger.ClientNotIdentified(error);
        }

        buffer.Add((Clipped(client.Name), Clipped(client.Version)), query, operationName);
    }

    public async Task ObserveAsync(HttpContext context, RequestDelegate next)
    {
        var request = new ReportedRequest(this, context);
        context.Features.Set(request);
        await request.CopyBodyAsync();

        // A stream can stay open for days, so a request counts as soon as its answer starts.
        context.Response.OnStarting(() =>
        {
            request.Finish();
            return Task.CompletedTask;
        });
        try
        {
            await next(context);
        }
        finally
        {
            request.Finish();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await buffer.DisposeAsync();
        http.Dispose();
    }

    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static string? Clipped(string? text) =>
        text is { Length: > LongestClientText } ? text[..LongestClientText] : text;

    /// <summary>Literals are dropped here, so that they never leave the server.</summary>
    private static JsonObject Describe(string? query, string? name) =>
        query is null || OperationText.WithoutLiterals(query) is not { } text
            ? new JsonObject { ["unknown"] = true }
            : new JsonObject
            {
                ["operation"] = text,
                ["operationName"] = name
                    ?? OperationParser.Parse(query, OperationLimits.Default).Value?.Operations.FirstOrDefault()?.Name,
            };

    private async Task SendAsync(BufferedUsage<(string?, string?)> usage)
    {
        var (map, entries) = (new JsonObject(), new JsonArray());
        foreach (var operation in usage.Requests.GroupBy(request => (request.Key.Query, request.Key.OperationName)))
        {
            var key = $"{map.Count}";
            map[key] = Describe(operation.Key.Query, operation.Key.OperationName);
            foreach (var (((name, version), _, _, hour), count) in operation)
            {
                entries.Add(
                    new JsonObject
                    {
                        ["operationMapKey"] = key,
                        ["timestamp"] = hour.ToUnixTimeMilliseconds(),
                        ["count"] = count,
                        ["metadata"] = new JsonObject
                        {
                            ["client"] = new JsonObject { ["name"] = name, ["version"] = version },
                        },
                    }
                );
            }
        }

        var report = new JsonObject
        {
            ["size"] = entries.Count,
            ["map"] = map,
            ["operations"] = entries,
        };
        using var request = new HttpRequestMessage(HttpMethod.Post, options.Endpoint)
        {
            Content = new StringContent(report.ToJsonString(), Encoding.UTF8, MediaTypes.Json),
            Headers = { { "x-usage-api-version", "2" }, { "x-client-action-id", $"{usage.Id}" } },
        };
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", options.Token);
        using var response = await http.SendAsync(request);
        if (!response.IsSuccessStatusCode)
            throw new HttpRequestException(
                $"The registry answered {(int)response.StatusCode}. Check the endpoint, and that the token has the `usage` permission."
            );
    }
}
