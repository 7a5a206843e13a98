using System.Net;
using System.Net.Sockets;
using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Outbound;

/// <summary>
/// The one HTTP client for addresses that users give. It follows no redirect, keeps no cookie, passes on no trace,
/// connects only where <see cref="AddressRules"/> allow, and bounds the answer. Each caller bounds the time with its
/// cancellation token.
/// </summary>
internal sealed class OutboundClient : IDisposable
{
    private readonly AddressRules rules;
    private readonly HttpClient client;

    public OutboundClient(AddressRules rules, IOptions<RegistryOptions> options)
    {
        this.rules = rules;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,

            // Otherwise .NET copies the trace headers and the baggage of whoever called the registry into each request.
            ActivityHeadersPropagator = null,
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            ConnectTimeout = TimeSpan.FromSeconds(10),
            ConnectCallback = ConnectAsync,
        };
        client = new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = options.Value.Limits.AnswerBytes,
        };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("FunctionsRegistry");
    }

    /// <summary>Why a call failed, in words that hold no part of the URL, which may itself be a secret.</summary>
    public static string Describe(HttpRequestException error) =>
        error.HttpRequestError switch
        {
            _ when error.InnerException is ForbiddenAddressException =>
                "its name resolves to a loopback, link-local or reserved address",
            HttpRequestError.NameResolutionError => "its host name does not resolve",
            HttpRequestError.ConnectionError => "no connection could be made",
            HttpRequestError.SecureConnectionError => "its TLS certificate or handshake was not accepted",
            HttpRequestError.ConfigurationLimitExceeded => "its answer is larger than Registry__Limits__AnswerBytes",
            _ => "the connection broke before a whole answer came",
        };

    /// <summary>Returns once the whole answer has been read.</summary>
    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellation) =>
        SendAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);

    public async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            return await client.SendAsync(request, completion, cancellation);
        }
        catch (Exception error)
            when (error is InvalidDataException or InvalidOperationException
                || (error is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            // The body did not decompress, or connecting took too long. Callers get one kind of exception for both.
            var timedOut = error is OperationCanceledException;
            var cause = timedOut ? HttpRequestError.ConnectionError : HttpRequestError.InvalidResponse;
            throw new HttpRequestException(cause, "The call failed.", error);
        }
    }

    public void Dispose() => client.Dispose();

    /// <summary>
    /// Connects to the very addresses that were checked, so a name cannot resolve to another in between.
    /// </summary>
    private async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var addresses = await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation);
        if (!addresses.All(rules.Allows))
            throw new ForbiddenAddressException();

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed class ForbiddenAddressException()
        : IOException("The host resolves to an address that the registry does not call.");
}
