namespace FunctionsRegistry.AspNetCore;

/// <summary>Sets up usage reporting. Read once, when the application starts.</summary>
public sealed class UsageOptions
{
    /// <summary>Required. The registry's address with <c>/usage</c> after it. It needs https, except on loopback.</summary>
    public Uri? Endpoint { get; set; }

    /// <summary>Required. A registry token with the <c>usage</c> permission.</summary>
    public string? Token { get; set; }

    /// <summary>How often the counts are sent. A minute by default.</summary>
    public TimeSpan Interval { get; set; } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Names the client of a request. By default that comes from the headers <c>graphql-client-name</c> and
    /// <c>graphql-client-version</c>, which may also start with <c>x-</c> or <c>apollo</c>.
    /// </summary>
    public Func<HttpContext, (string? Name, string? Version)> IdentifyClient { get; set; } =
        context => (Header(context, "graphql-client-name"), Header(context, "graphql-client-version"));

    private static string? Header(HttpContext context, string name)
    {
        var headers = context.Request.Headers;
        return headers[name].FirstOrDefault()
            ?? headers[$"x-{name}"].FirstOrDefault()
            ?? headers[$"apollo{name}"].FirstOrDefault();
    }
}
