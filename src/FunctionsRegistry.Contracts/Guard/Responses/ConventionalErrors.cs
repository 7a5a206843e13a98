namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>
/// Codes and messages that clients act on. Any server may send them, so they say nothing about a schema.
/// </summary>
internal static class ConventionalErrors
{
    private const int Longest = 40;

    private static readonly HashSet<string> Known = new[]
    {
        "UNAUTHENTICATED",
        "UNAUTHORIZED",
        "UNAUTHORIZED_EXCEPTION",
        "NOT_AUTHORIZED",
        "FORBIDDEN",
        "PERMISSION_DENIED",
        "ACCESS_DENIED",
        "AUTH_NOT_AUTHENTICATED",
        "AUTH_NOT_AUTHORIZED",
        "BAD_REQUEST",
        "BAD_USER_INPUT",
        "NOT_FOUND",
        "CONFLICT",
        "FAILED_PRECONDITION",
        "RATE_LIMITED",
        "TOO_MANY_REQUESTS",
        "THROTTLED",
        "INTERNAL",
        "INTERNAL_ERROR",
        "INTERNAL_SERVER_ERROR",
        "UNEXPECTED_ERROR",
        "UNEXPECTED_EXECUTION_ERROR",
        "DOWNSTREAM_SERVICE_ERROR",
        "DATA_FETCHING_EXCEPTION",
        "UNAVAILABLE",
        "SERVICE_UNAVAILABLE",
        "TIMEOUT",
        "UNKNOWN",
        "GRAPHQL_PARSE_FAILED",
        "GRAPHQL_VALIDATION_FAILED",
    }
        .Select(WithoutPunctuation)
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>Where Apollo Server, GraphQL.NET, AppSync and graphql-java put an error's code.</summary>
    public static bool IsKeyOfCode(string key) => key is "code" or "codes" or "errorType" or "classification";

    /// <summary>
    /// Whether the whole text is one of them, in any spelling: <c>NOT_FOUND</c>, <c>NotFound</c> or "Not found."
    /// </summary>
    public static bool Contains(string text) => text.Length <= Longest && Known.Contains(WithoutPunctuation(text));

    private static string WithoutPunctuation(string text) => string.Concat(text.Split('_', '-', ' ', '.'));
}
