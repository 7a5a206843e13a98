using System.Net;

namespace FunctionsRegistry.AspNetCore.Views;

/// <summary>A contract's artifact, fetched from the registry with a CDN token.</summary>
internal sealed record RegistryContract(Uri Url, string Key, TimeSpan Interval) : PolledOrigin(Interval)
{
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,

            // A fetch starts inside some caller's request, whose trace headers and baggage must not go with it.
            ActivityHeadersPropagator = null,
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = 100 * 1024 * 1024,
    };

    /// <summary>Whether a request to this URL is safe from being read in transit.</summary>
    public static bool IsConfidential(Uri url) =>
        url.IsAbsoluteUri && (url.Scheme == Uri.UriSchemeHttps || (url.Scheme == Uri.UriSchemeHttp && url.IsLoopback));

    public override async Task<FetchedContract?> FetchAsync(FetchedContract? held)
    {
        try
        {
            using var first = await GetAsync(Url, Key, held?.Tag);

            // The registry may point to storage instead. The link carries its own permission, and must not get the
            // token.
            using var second =
                first is { StatusCode: HttpStatusCode.Found, Headers.Location: { } link }
                && IsConfidential(new Uri(Url, link))
                    ? await GetAsync(new Uri(Url, link), null, null)
                    : null;
            var response = second ?? first;
            if (response.StatusCode == HttpStatusCode.NotModified && held is not null)
                return null;
            if (response.StatusCode != HttpStatusCode.OK)
                throw new ViewException(
                    $"The registry answered {(int)response.StatusCode} for {Url.AbsolutePath}. "
                        + "Check the URL and the CDN token."
                );

            var text = await response.Content.ReadAsStringAsync();
            return text == held?.Text && first.Headers.ETag?.ToString() == held.Tag
                ? null
                : new FetchedContract(text, first.Headers.ETag?.ToString());
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException or InvalidDataException)
        {
            throw new ViewException($"The registry at {Url.Host} gave no answer: {error.Message}");
        }
    }

    /// <summary>Gives the URL without the token, so that the text is safe to log.</summary>
    public override string ToString() => Url.GetLeftPart(UriPartial.Path);

    private static async Task<HttpResponseMessage> GetAsync(Uri url, string? key, string? tag)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (key is not null)
            request.Headers.Add("X-Hive-CDN-Key", key);
        if (tag is not null)
            request.Headers.TryAddWithoutValidation("If-None-Match", tag);
        return await Client.SendAsync(request);
    }
}
