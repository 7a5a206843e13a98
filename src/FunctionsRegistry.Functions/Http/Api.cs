using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Http;

/// <summary>
/// What every REST function does around its workflow: authenticate, and turn refusals into problems.
/// It is a call and not worker middleware so that the local host runs the very same code.
/// </summary>
internal sealed class Api(
    Authenticator authenticator,
    TargetWorkflow targets,
    Faults faults,
    IOptions<RegistryOptions> options
)
{
    public static string? BearerToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? header["Bearer ".Length..].Trim()
            : null;

    public static Links LinksOf(HttpRequest request, RegistryOptions options) =>
        Links.For($"{request.Scheme}://{request.Host.ToUriComponent()}", options);

    public Task<IResult> HandleAsync(HttpRequest request, Func<ApiCall, Task<IResult>> handle) =>
        HandleWithoutTokenAsync(request, async () =>
        {
            var caller = await authenticator.AuthenticateAsync(BearerToken(request));
            QueryRules.RequireKnown(request);
            return await handle(new ApiCall(request, caller, options.Value));
        });

    /// <summary>For the routes under <see cref="Routes.Target"/>.</summary>
    public Task<IResult> HandleAsync(HttpRequest request, Func<ApiCall, TargetAccess, Task<IResult>> handle) =>
        HandleAsync(request, async call =>
            await handle(call, await targets.OpenAsync(call.Caller, call.Route("graph"), call.Route("target")))
        );

    public async Task<IResult> HandleWithoutTokenAsync(HttpRequest request, Func<Task<IResult>> handle)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        try
        {
            return await handle();
        }
        catch (Exception error)
        {
            return Answers.Problem(request, faults.Explain(error, request));
        }
    }
}
