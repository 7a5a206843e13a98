using System.Net;
using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Web.Parts;
using FunctionsRegistry.Web.Sessions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>
/// One request to the console, from its path to its HTML. No ASP.NET Core middleware runs in the Functions worker, so
/// routing, sessions and the defence against cross-site posts are steps here.
/// </summary>
internal sealed class ConsoleApp(
    IServiceProvider services,
    Authenticator authenticator,
    TargetWorkflow targets,
    SecretVault vault,
    TimeProvider clock,
    ILoggerFactory loggers
)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async Task<IResult> HandleAsync(HttpRequest request, ConsoleHost host)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        if (AssetFiles.Serve(request) is { } asset)
            return asset;

        var visit = new Visit(
            request,
            host,
            new ConsoleCookies(request.HttpContext, host, vault, clock),
            clock.GetUtcNow()
        );
        try
        {
            return await AnswerAsync(visit);
        }
        catch (Exception error)
        {
            (visit.Refusal, visit.IsFault) = (host.Explain(error), true);
            return await RenderAsync(visit, typeof(FaultPage));
        }
    }

    private async Task<IResult> AnswerAsync(Visit visit)
    {
        var page = PageCatalog.Find(visit.Request.Path, visit.RouteValues);
        if (HttpMethods.IsPost(visit.Request.Method))
        {
            CrossSite.RequireOwnOrigin(visit.Request, visit.Host);
            visit.Form = await PostedForm.ReadAsync(visit.Request);
        }

        if (page != typeof(SignInPage))
        {
            if (visit.Cookies.ReadSession() is not { } session || await FindCallerAsync(session) is not { } caller)
                return Redirect(visit, Paths.SignIn(returnTo: visit.Address));
            visit.SignedIn = (caller, session.FormKey);
            if (visit.Form is { } form)
                CrossSite.RequireFormKey(form, session);
        }

        if (visit.RouteValues.ContainsKey("target"))
            visit.Access = await targets.OpenAsync(visit.Caller, visit.Route("graph"), visit.Route("target"));
        return await RenderAsync(
            visit,
            page
                ?? throw Refusal.NotFound(
                    "PAGE_NOT_FOUND",
                    "The console has no page at this address. Check the link, or start from your graphs."
                )
        );
    }

    /// <summary>The token is judged again on every request, so a session is worth exactly what its token is.</summary>
    private async Task<Caller?> FindCallerAsync(Session session)
    {
        try
        {
            return await authenticator.AuthenticateAsync(session.Token);
        }
        catch (Refusal refusal) when (refusal.Status == HttpStatusCode.Unauthorized)
        {
            return null;
        }
    }

    private async Task<IResult> RenderAsync(Visit visit, Type page)
    {
        RenderFragment content = builder =>
        {
            builder.OpenComponent(0, page);
            builder.CloseComponent();
        };
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?>
            {
                [nameof(CascadingValue<>.Value)] = visit,
                [nameof(CascadingValue<>.IsFixed)] = true,
                [nameof(CascadingValue<>.ChildContent)] = content,
            }
        );

        await using var renderer = new HtmlRenderer(services, loggers);
        var html = await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<CascadingValue<Visit>>(parameters)).ToHtmlString()
        );
        return visit.Redirection is { } address
            ? Redirect(visit, address)
            : Results.Content(
                $"<!DOCTYPE html>{html}",
                "text/html; charset=utf-8",
                statusCode: (int)(visit.Refusal?.Status ?? HttpStatusCode.OK)
            );
    }

    private static IResult Redirect(Visit visit, string address)
    {
        visit.Request.HttpContext.Response.Headers.Location = address;
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }
}
