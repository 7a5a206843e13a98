using System.Net;

namespace FunctionsRegistry.Cli.Remote;

internal static class Http
{
    /// <summary>It follows no redirect, since one could carry a token or a schema to another host.</summary>
    public static HttpClient ClientFor(Uri url, TimeSpan timeout) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                AutomaticDecompression = DecompressionMethods.All,
                ConnectTimeout = TimeSpan.FromSeconds(20),
                UseCookies = false,
                UseProxy = !url.IsLoopback,
            }
        )
        {
            Timeout = timeout,
            DefaultRequestHeaders =
            {
                { "User-Agent", $"fnreg/{typeof(Http).Assembly.GetName().Version?.ToString(3)}" },
            },
        };

    /// <summary>Without the user name and query, which may be secrets.</summary>
    public static string Shown(Uri url) =>
        url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    public static string Reason(Exception error) =>
        error is OperationCanceledException
            ? "it did not answer in time"
            : error.GetBaseException().Message.TrimEnd('.');
}
