using System.Globalization;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Http;

/// <summary>An authenticated request, with typed ways to read it. Each refuses what it cannot read.</summary>
internal sealed class ApiCall(HttpRequest request, Caller caller, RegistryOptions options)
{
    public HttpRequest Request => request;

    public Caller Caller => caller;

    public Links Links => Api.LinksOf(request, options);

    public string Route(string name) => request.RouteValues[name] as string ?? "";

    public string? Query(string name) =>
        request.Query[name] switch
        {
            [] or [""] => null,
            [var value] => value,
            _ => throw Refusal.InvalidField($"The query gives `{name}` more than once. Give it once."),
        };

    public bool Flag(string name) =>
        Query(name)?.ToLowerInvariant() switch
        {
            null => request.Query.ContainsKey(name),
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw Refusal.InvalidField($"`{name}` must be true or false."),
        };

    public int? Number(string name) =>
        Query(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : throw Refusal.InvalidField($"`{name}` must be a whole number.");

    public PageRequest Page() => new(Names.Cursor(Query("cursor")), Limit());

    public int Limit()
    {
        var limit = PageRequest.DefaultLimit;
        if (
            Query("limit") is { } text
            && !(
                int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out limit)
                && limit is >= 1 and <= PageRequest.MaxLimit
            )
        )
            throw Refusal.InvalidField($"`limit` must be a whole number from 1 to {PageRequest.MaxLimit}.");
        return limit;
    }

    /// <summary>The query parameters and header that every call which adds a version takes.</summary>
    public WriteOptions WriteOptions() =>
        new()
        {
            Author = Query("author"),
            Commit = Query("commit"),
            WhenInvalid = Flag("allowInvalid") ? WhenInvalid.Store : WhenInvalid.Reject,
            FailOnBreaking = Flag("failOnBreaking"),
            AllowExposure = Flag("allowExposure"),
            Wait = Flag("wait"),
            IdempotencyKey = request.Headers["Idempotency-Key"],
        };

    public Task<string> ReadTextAsync() => RequestBody.ReadTextAsync(request, options.Limits);

    /// <summary>An empty body reads as an empty object.</summary>
    public async Task<T> ReadAsync<T>()
        where T : class => ApiJson.Read<T>(await ReadTextAsync());
}
