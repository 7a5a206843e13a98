using System.Net;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Json;
using GraphQL;
using GraphQL.Execution;
using GraphQL.SystemTextJson;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>
/// GraphQL over HTTP as Hive's CLI expects it. It reads errors only from an answer with status 200, those of
/// authentication included, and it retries on 5xx, so that is what an outage gets.
/// </summary>
internal sealed class HiveEndpoint(
    Authenticator authenticator,
    Faults faults,
    IOptions<RegistryOptions> options,
    IServiceProvider services
)
{
    private readonly HiveSchema schema = new(services);
    private readonly DocumentExecuter executer = new();
    private readonly GraphQLSerializer serializer = new(new ErrorInfoProvider(info => info.ExposeCodes = false));

    public async Task<IResult> HandleAsync(HttpRequest request)
    {
        try
        {
            var caller = await authenticator.AuthenticateAsync(Api.BearerToken(request));
            var execution = Read(await RequestBody.ReadTextAsync(request, options.Value.Limits));
            execution.Root = new HiveCall(
                caller,
                Api.LinksOf(request, options.Value),
                request.Headers["x-client-action-id"]
            );
            if (schema.Validate(execution.Query!) is { Count: > 0 } errors)
                return Answer(request, new ExecutionResult { Errors = errors }, HttpStatusCode.OK);

            // The worker loads every type of this assembly at start, and an awaiter of a GraphQL.NET type would pull
            // that library in.
            var running = executer.ExecuteAsync(execution);
            await (Task)running;
            return Explain(running.Result, request);
        }
        catch (Exception error)
        {
            var refusal = faults.Explain(error, request);
            return Answer(
                request,
                new ExecutionResult { Errors = [ErrorOf(refusal)] },
                refusal.Status == HttpStatusCode.Unauthorized ? HttpStatusCode.OK : refusal.Status
            );
        }
    }

    /// <summary>
    /// The caller is at Hive's command line. A missing graph or target is made with an <c>fnreg</c> command, but the
    /// options of <c>fnreg</c> would be of no use there.
    /// </summary>
    private static string MessageOf(Refusal refusal) =>
        refusal is { Status: HttpStatusCode.NotFound, Omission: { } missing }
            ? missing.ForCommandLine
            : refusal.Message;

    private static ExecutionError ErrorOf(Refusal refusal) =>
        new(MessageOf(refusal))
        {
            Code = refusal.Status switch
            {
                HttpStatusCode.Unauthorized => "UNAUTHENTICATED",
                HttpStatusCode.Forbidden => "UNAUTHORISED",
                _ => refusal.Code,
            },
        };

    private static ExecutionError WithSafeMessage(ExecutionError error)
    {
        var safe = new ExecutionError(HiveText.Safe(error.Message)) { Code = error.Code, Path = error.Path };
        for (var index = 0; index < error.Locations?.Count; index++)
            safe.AddLocation(error.Locations[index]);
        return safe;
    }

    private IResult Answer(HttpRequest request, ExecutionResult result, HttpStatusCode status)
    {
        if (result.Errors is { } errors)
            result.Errors = [.. errors.Select(WithSafeMessage)];

        var headers = request.HttpContext.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        if (status == HttpStatusCode.ServiceUnavailable)
            headers.RetryAfter = "5";
        return Results.Text(serializer.Serialize(result), "application/json", Encoding.UTF8, (int)status);
    }

    private ExecutionOptions Read(string text)
    {
        using var json = ApiJson.Parse(text);
        try
        {
            var body = json.RootElement;
            return new ExecutionOptions
            {
                Schema = schema.Executable,
                Query = body.GetProperty("query").GetString() ?? throw new KeyNotFoundException(),
                OperationName = body.TryGetProperty("operationName", out var name) ? name.GetString() : null,
                Variables = body.TryGetProperty("variables", out var variables)
                    ? serializer.ReadNode<Inputs>(variables)
                    : null,
            };
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or NotImplementedException
                        or FormatException
            )
        {
            throw Refusal.BadRequest(
                "BAD_REQUEST",
                "Send one JSON object with the text `query` and, if it needs them, an object of `variables`. All text must be valid Unicode."
            );
        }
    }

    /// <summary>Puts the registry's own words in place of whatever a resolver threw.</summary>
    private IResult Explain(ExecutionResult result, HttpRequest request)
    {
        var (status, thrown) = (HttpStatusCode.OK, result.Errors ?? []);
        result.Errors = null;
        foreach (var error in thrown)
        {
            if (error is not UnhandledError { InnerException: { } cause })
            {
                result.AddError(error);
                continue;
            }

            var refusal = faults.Explain(cause, request);
            var explained = ErrorOf(refusal);
            explained.Path = error.Path;
            result.AddError(explained);
            status = refusal.Status >= HttpStatusCode.InternalServerError ? refusal.Status : status;
        }

        return Answer(request, result, status);
    }
}
