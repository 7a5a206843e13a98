using Microsoft.Net.Http.Headers;

namespace FunctionsRegistry.AspNetCore.Http;

internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string GraphQLResponse = "application/graphql-response+json";

    /// <summary>What the guard asks of the server behind it.</summary>
    public const string Accepted = $"{GraphQLResponse}, {Json};q=0.9";

    /// <summary>
    /// The type to answer in; null if the caller takes neither. A wildcard gets plain JSON, which every client reads.
    /// </summary>
    public static string? Negotiate(HttpRequest http)
    {
        if (!MediaTypeHeaderValue.TryParseList(http.Headers.Accept, out var accepted))
            return Json;

        (string? Type, double Quality) best = (null, 0);
        foreach (var range in accepted.Where(IsUtf8))
        {
            var type = range.MediaType.Value?.ToLowerInvariant() switch
            {
                GraphQLResponse => GraphQLResponse,
                Json or "application/*" or "*/*" => Json,
                _ => null,
            };
            if (type is not null && (range.Quality ?? 1) > best.Quality)
                best = (type, range.Quality ?? 1);
        }

        return best.Type;
    }

    public static bool IsUtf8(MediaTypeHeaderValue type) =>
        !type.Charset.HasValue
        || HeaderUtilities.RemoveQuotes(type.Charset).Value?.ToLowerInvariant() is "utf-8" or "utf8";
}
