using System.Text;
using System.Text.Json;
using FunctionsRegistry.Core.Model.Usage;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>
/// Reads version 2 of Hive's usage report. The middleware adds two things to it: an entry's <c>count</c> of requests,
/// and <c>unknown: true</c> on an operation that it could not read or keep.
/// </summary>
internal static class HiveReport
{
    private static readonly long LatestTimestamp = DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();

    public static void Read(ReadOnlyMemory<byte> body, UsageBatchBuilder batch)
    {
        using var json = Parse(body.Span.StartsWith(Encoding.UTF8.Preamble) ? body[3..] : body);
        var report = json.RootElement;
        JsonElement[] lists = [Get(report, "operations"u8), Get(report, "subscriptionOperations"u8)];
        var map = Get(report, "map"u8);
        if (
            map.ValueKind != JsonValueKind.Object
            || !lists.All(list =>
                list.ValueKind is JsonValueKind.Array or JsonValueKind.Undefined or JsonValueKind.Null
            )
        )
            throw UsageReports.Invalid(
                "It needs an object `map` and an array `operations`, as in version 2 of Hive's format."
            );

        var operations = ReadOperations(map);
        foreach (
            var entry in lists
                .Where(list => list.ValueKind == JsonValueKind.Array)
                .SelectMany(list => list.EnumerateArray())
        )
            ReadEntry(entry, operations, batch);
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> body)
    {
        try
        {
            return JsonDocument.Parse(body);
        }
        catch (JsonException error)
        {
            throw UsageReports.Invalid(
                $"It is not valid JSON at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}."
            );
        }
    }

    private static Dictionary<string, UsedOperation> ReadOperations(JsonElement map)
    {
        Dictionary<string, UsedOperation> operations = [];
        foreach (var property in map.EnumerateObject())
        {
            if (NameOf(property) is { } key && ReadOperation(property.Value) is { } operation)
                operations[key] = operation;
        }

        return operations;
    }

    private static UsedOperation? ReadOperation(JsonElement json)
    {
        if (Get(json, "unknown"u8).ValueKind == JsonValueKind.True)
            return UsedOperation.Unknown;

        var text = Text(Get(json, "operation"u8));
        var fields = Get(json, "fields"u8) is { ValueKind: JsonValueKind.Array } list
            ? list.EnumerateArray().Select(Text).OfType<string>().ToList()
            : [];
        return text is null && fields.Count == 0
            ? null
            : UsedOperation.Of(Text(Get(json, "operationName"u8)), text ?? "", fields);
    }

    private static void ReadEntry(
        JsonElement entry,
        Dictionary<string, UsedOperation> operations,
        UsageBatchBuilder batch
    )
    {
        var count = Get(entry, "count"u8);
        if (
            Text(Get(entry, "operationMapKey"u8)) is { } key
            && operations.TryGetValue(key, out var operation)
            && Number(Get(entry, "timestamp"u8)) is { } timestamp
            && (count.ValueKind == JsonValueKind.Undefined ? 1 : Number(count)) is { } requests
        )
        {
            batch.Add(operation, ClientOf(entry), DateTimeOffset.FromUnixTimeMilliseconds(timestamp), requests);
        }
        else
        {
            batch.AddUnreadable(ClientOf(entry));
        }
    }

    private static UsageClient ClientOf(JsonElement entry)
    {
        if (Text(Get(entry, "persistedDocumentHash"u8))?.Split('~') is [var app, var version, _])
            return UsageClient.Of(app, version);

        var client = Get(Get(entry, "metadata"u8), "client"u8);
        return UsageClient.Of(Text(Get(client, "name"u8)), Text(Get(client, "version"u8)));
    }

    private static JsonElement Get(JsonElement json, ReadOnlySpan<byte> name)
    {
        try
        {
            return json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;
        }
        catch (InvalidOperationException)
        {
            // One of the object's keys is not valid Unicode.
            return default;
        }
    }

    private static long? Number(JsonElement json) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var number) && number >= 0
            ? (long)Math.Min(number, LatestTimestamp)
            : null;

    /// <summary>Null also for text that is not valid Unicode.</summary>
    private static string? Text(JsonElement json)
    {
        try
        {
            return json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static string? NameOf(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
