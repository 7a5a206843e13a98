using System.Text.Json;
using System.Text.RegularExpressions;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Versions;

/// <summary>
/// A publish or a check. The body is the schema file itself or a <see cref="SchemaBody"/>; what that leaves out comes
/// from the query.
/// </summary>
internal sealed partial record SchemaRequest(
    ImmutableArray<ServiceInput> Services,
    WriteOptions Options,
    string? ContextId
)
{
    /// <summary>Introspection JSON nests once for every wrapper of a type.</summary>
    private const int FileDepth = 1024;

    public static async Task<SchemaRequest> ReadAsync(ApiCall call)
    {
        var body = ReadBody(await call.ReadTextAsync(), call.Request);
        var query = call.WriteOptions();
        var options = query with
        {
            Author = body.Author ?? query.Author,
            Commit = body.Commit ?? query.Commit,
            WhenInvalid = body.AllowInvalid switch
            {
                true => WhenInvalid.Store,
                false => WhenInvalid.Reject,
                null => query.WhenInvalid,
            },
            FailOnBreaking = body.FailOnBreaking ?? query.FailOnBreaking,
            Wait = body.Wait ?? query.Wait,
        };

        var lone = new ServiceBody(
            body.Sdl,
            null,
            body.Service ?? call.Query("service"),
            body.Url ?? call.Query("url"),
            body.Metadata,
            body.Introspected
        );
        if (body.Services is not null && lone != new ServiceBody(Sdl: null))
            throw Refusal.InvalidField(
                "With `services`, give `sdl`, `service`, `url`, `metadata` and `introspected` inside each of them."
            );
        return new SchemaRequest(
            [.. (body.Services ?? [lone]).Select(ToInput)],
            options,
            body.ContextId ?? call.Query("contextId")
        );
    }

    private static SchemaBody ReadBody(string text, HttpRequest request)
    {
        // No SDL starts with a brace or a bracket. An operation does, and the schema parser explains that mistake
        // better.
        var start = text.AsSpan().TrimStart();
        if (
            start is not ['{' or '[', ..]
            || (!request.HasJsonContentType() && start[1..].TrimStart() is not ['"' or '}', ..])
        )
        {
            return
                request.HasFormContentType
                && !text.Contains('\n')
                && Strings().Replace(text, "").Split('#', 2) is [_, var comment]
                && comment.AsSpan().ContainsAny('{', '}')
                ? throw Refusal.BadRequest(
                    "LINE_BREAKS_LOST",
                    "The schema arrived on one line, so its first `#` comment swallows the definitions after it. With curl, use --data-binary and not -d."
                )
                : new SchemaBody(text);
        }

        using var json = ApiJson.Parse(text, FileDepth);
        var isFile =
            json.RootElement.ValueKind == JsonValueKind.Object
            && json.RootElement.EnumerateObject()
                .Any(property => property.Name is "data" or "__schema" or "_service" or "errors");
        return isFile ? new SchemaBody(text) : ApiJson.Read<SchemaBody>(json.RootElement);
    }

    [GeneratedRegex("\"\"\".*?\"\"\"|\"(\\\\.|[^\"\\\\])*\"", RegexOptions.NonBacktracking)]
    private static partial Regex Strings();

    private static ServiceInput ToInput(ServiceBody? service) =>
        new(
            service?.Name ?? service?.Service,
            service?.Sdl
                ?? throw Refusal.InvalidField("Send the schema file as the body, or JSON with the schema in `sdl`."),
            service.Url,
            service.Metadata?.GetRawText()
        )
        {
            WasIntrospected = service.Introspected,
        };
}
