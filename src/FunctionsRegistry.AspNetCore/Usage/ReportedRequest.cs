using System.Buffers;
using System.Text.Json;

namespace FunctionsRegistry.AspNetCore.Usage;

/// <summary>The operations of one HTTP request, on their way to the reporter.</summary>
internal sealed class ReportedRequest(UsageReporter reporter, HttpContext context)
{
    private const int MostBodyBytes = 1 << 20;

    /// <summary>The guard or the server has said what runs, so what was read of the request does not count.</summary>
    private bool isSettled;

    private bool isGuarded;
    private byte[]? body;

    /// <summary>Only what the guard admits counts, even if the server behind it reports the operation too.</summary>
    public void LeaveToGuard() => (isSettled, isGuarded) = (true, true);

    public void AddAdmitted(string query, string? operationName) => reporter.Add(context, query, operationName);

    /// <param name="query">Null for an operation that could not be read.</param>
    public void Add(string? query, string? operationName)
    {
        isSettled = true;
        if (!isGuarded)
            reporter.Add(context, query, operationName);
    }

    /// <summary>Copies a JSON body, and leaves it for the server to read as it came. It is parsed after the answer.</summary>
    public async Task CopyBodyAsync()
    {
        var request = context.Request;
        if (!request.HasJsonContentType() || request.ContentLength > MostBodyBytes)
            return;

        try
        {
            var pipe = request.BodyReader;
            var read = await pipe.ReadAtLeastAsync(MostBodyBytes + 1, context.RequestAborted);
            body = read is { IsCompleted: true, Buffer.Length: <= MostBodyBytes } ? read.Buffer.ToArray() : null;
            pipe.AdvanceTo(read.Buffer.Start);
            request.Body = pipe.AsStream(leaveOpen: true);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // Nothing will run. The server meets the same fault, and answers it in its own way.
            isSettled = true;
        }
    }

    /// <summary>A request that was served and cannot be read counts as unknown, which stops anything being unused.</summary>
    public void Finish()
    {
        var request = context.Request;
        var wasTurnedAway = context.Response.StatusCode is >= 300 and < 500;
        if (isSettled || wasTurnedAway)
            return;

        if (HttpMethods.IsPost(request.Method))
            ReadBody();
        else if (request.Query["query"] is [{ } query])
            Add(query, request.Query["operationName"]);
        else if (
            request.Headers.Upgrade.Count > 0
            || HttpMethods.IsConnect(request.Method)
            || request.Query.Keys.Any(key => key is "documentId" or "id" or "extensions")
        )
            Add(null, null);
    }

    private static string? Text(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object
        && json.TryGetProperty(name, out var value)
        && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    private void ReadBody()
    {
        try
        {
            using var json = JsonDocument.Parse(body, new JsonDocumentOptions { MaxDepth = 256 });
            var root = json.RootElement;
            foreach (var operation in root.ValueKind == JsonValueKind.Array ? root.EnumerateArray().ToList() : [root])
                Add(Text(operation, "query"), Text(operation, "operationName"));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            Add(null, null);
        }
    }
}
