using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Guard.Requests;

/// <summary>
/// The parameters of a GraphQL-over-HTTP request that the guard acts on. Nothing else that came with them goes any
/// further.
/// </summary>
internal sealed record GraphQLRequest
{
    /// <summary>
    /// Null for a persisted document, and for a hash that the upstream may know but the guard has not checked.
    /// </summary>
    public string? Query { get; init; }

    public string? OperationName { get; init; }

    /// <summary>A JSON object, or undefined.</summary>
    public JsonElement Variables { get; init; }

    /// <summary>A persisted document, such as <c>app~version~hash</c>.</summary>
    public string? DocumentId { get; init; }

    /// <summary>Reads the body of a POST.</summary>
    public static Result<GraphQLRequest> FromJson(ReadOnlySpan<byte> body, int maxDepth)
    {
        var withoutByteOrderMark = body.StartsWith(Encoding.UTF8.Preamble) ? body[3..] : body;
        if (!TryParse(withoutByteOrderMark, maxDepth, "The body", out var json, out var fault))
            return fault;
        if (json.ValueKind == JsonValueKind.Array)
            return new Diagnostic(
                GuardCodes.NotSupported,
                "Batches are not supported. Send each operation in a request of its own."
            );
        if (json.ValueKind != JsonValueKind.Object)
            return Fault("The body must be a JSON object, such as {\"query\": \"{ __typename }\"}.");

        foreach (var name in (ReadOnlySpan<string>)["query", "operationName", "documentId"])
            if (!IsAbsent(json.Member(name)) && json.Member(name).ValueKind != JsonValueKind.String)
                return Fault($"`{name}` must be a string.");
        return From(
            json.Member("query").TextOrNull(),
            json.Member("operationName").TextOrNull(),
            json.Member("documentId").TextOrNull(),
            json.Member("variables"),
            json.Member("extensions")
        );
    }

    /// <summary>Reads the query string of a GET.</summary>
    public static Result<GraphQLRequest> FromParameters(Func<string, IReadOnlyList<string?>> valuesOf, int maxDepth)
    {
        foreach (var name in (ReadOnlySpan<string>)["query", "operationName", "documentId", "variables", "extensions"])
            if (valuesOf(name).Count > 1)
                return Fault($"`{name}` is given twice.");

        string? Parameter(string name) => valuesOf(name) is [{ Length: > 0 } value] ? value : null;
        return
            TryParse(
                Encoding.UTF8.GetBytes(Parameter("variables") ?? "null"),
                maxDepth,
                "`variables`",
                out var variables,
                out var fault
            )
            && TryParse(
                Encoding.UTF8.GetBytes(Parameter("extensions") ?? "null"),
                maxDepth,
                "`extensions`",
                out var extensions,
                out fault
            )
            ? From(Parameter("query"), Parameter("operationName"), Parameter("documentId"), variables, extensions)
            : fault;
    }

    private static Result<GraphQLRequest> From(
        string? query,
        string? operationName,
        string? documentId,
        JsonElement variables,
        JsonElement extensions
    )
    {
        if (!IsAbsent(variables) && variables.ValueKind != JsonValueKind.Object)
            return Fault("`variables` must be a JSON object.");
        if (!IsAbsent(extensions) && extensions.ValueKind != JsonValueKind.Object)
            return Fault("`extensions` must be a JSON object.");
        if (query is not null && documentId is not null)
            return Fault("Send either `query` or `documentId`, not both.");

        // Clients that know only Apollo's protocol put a persisted document's id where the hash would be.
        var hash = extensions.Member("persistedQuery").Member("sha256Hash").TextOrNull();
        if (query is null && hash?.Contains('~', StringComparison.Ordinal) == true)
            documentId ??= hash;
        if (query is null && documentId is null && hash is null)
            return Fault("The request has no `query`.");

        return new GraphQLRequest
        {
            Query = query,
            OperationName = string.IsNullOrEmpty(operationName) ? null : operationName,
            Variables = IsAbsent(variables) ? default : variables,
            DocumentId = documentId,
        };
    }

    /// <summary>
    /// Refuses whatever two JSON readers could read differently: a repeated key, or text that is not Unicode.
    /// </summary>
    private static bool TryParse(
        ReadOnlySpan<byte> text,
        int maxDepth,
        string what,
        out JsonElement json,
        [NotNullWhen(false)] out Diagnostic? fault
    )
    {
        (json, fault) = (default, null);
        try
        {
            fault = !Utf8.IsValid(text) ? Fault($"{what} is not UTF-8.") : FindFault(text, maxDepth, what);
            if (fault is null && !TryParseUnique(text, maxDepth, out json))
                fault = Fault($"{what} gives one JSON key twice. Give each key once.");
        }
        catch (JsonException error)
        {
            fault = Fault(
                $"{what} is not valid JSON (line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1})."
            );
        }
        catch (InvalidOperationException)
        {
            fault = Fault($"{what} has a string with half of a surrogate pair.");
        }

        return fault is null;
    }

    private static Diagnostic? FindFault(ReadOnlySpan<byte> text, int maxDepth, string what)
    {
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = maxDepth + 2 });
        while (reader.Read())
        {
            if (reader.CurrentDepth > maxDepth)
                return new Diagnostic(
                    GuardCodes.LimitExceeded,
                    $"{what} nests deeper than the limit of {maxDepth} levels."
                );
            var hasUnicodeEscape =
                reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName
                && reader.ValueIsEscaped
                && reader.ValueSpan.IndexOf("\\u"u8) >= 0;
            if (hasUnicodeEscape)
                reader.GetString();
        }

        return null;
    }

    private static bool TryParseUnique(ReadOnlySpan<byte> text, int maxDepth, out JsonElement json)
    {
        try
        {
            json = JsonElement.Parse(
                text,
                new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = maxDepth + 2 }
            );
            return true;
        }
        catch (JsonException)
        {
            json = default;
            return false;
        }
    }

    private static bool IsAbsent(JsonElement json) => json.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    private static Diagnostic Fault(string message) => new(GuardCodes.BadRequest, message);
}
