using System.Globalization;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Web.Sessions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Primitives;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>One request, as every component of its page sees it.</summary>
internal sealed class Visit(HttpRequest request, ConsoleHost host, ConsoleCookies cookies, DateTimeOffset now)
{
    public HttpRequest Request => request;

    public ConsoleHost Host => host;

    public ConsoleCookies Cookies => cookies;

    public DateTimeOffset Now => now;

    public RouteValueDictionary RouteValues { get; } = [];

    public (Caller Caller, string FormKey)? SignedIn { get; set; }

    public Caller Caller =>
        SignedIn?.Caller ?? throw new InvalidOperationException("This page is shown without a session.");

    /// <summary>Null unless the address names a target.</summary>
    public TargetAccess? Access { get; set; }

    /// <summary>Null unless this is a post.</summary>
    public PostedForm? Form { get; set; }

    /// <summary>Shown at the top of the page, which takes its status.</summary>
    public Refusal? Refusal { get; set; }

    /// <summary>The page could not be shown at all, so the refusal is all that there is to see.</summary>
    public bool IsFault { get; set; }

    public string? Redirection { get; private set; }

    public string Path => request.Path.ToUriComponent();

    public string Address => Path + request.QueryString.ToUriComponent();

    public string Route(string name) => RouteValues[name] as string ?? "";

    public string? Query(string name) => request.Query[name] is [.., { Length: > 0 } value] ? value : null;

    /// <summary>Counted from 1.</summary>
    public int PageNumber(string name = "page") =>
        int.TryParse(Form?.Text(name) ?? Query(name), CultureInfo.InvariantCulture, out var number) ? number : 1;

    public PageRequest Cursor(int limit) => new(Names.Cursor(Query("cursor")), limit);

    /// <summary>
    /// This address with another value for one parameter, or without it. Unless that is the page's number, it leads to
    /// the first page.
    /// </summary>
    public string With(string name, object? value) =>
        Path
        + QueryString.Create(
            request
                .Query.Where(parameter => parameter.Key != name && parameter.Key != "page")
                .Concat(
                    value is null
                        ? []
                        :
                        [
                            KeyValuePair.Create(
                                name,
                                new StringValues(Convert.ToString(value, CultureInfo.InvariantCulture))
                            ),
                        ]
                )
        );

    /// <param name="notice">Shown once, on the page that follows.</param>
    public void Redirect(string address, string? notice = null)
    {
        Redirection = address;
        if (notice is not null)
            cookies.LeaveNotice(notice);
    }
}
