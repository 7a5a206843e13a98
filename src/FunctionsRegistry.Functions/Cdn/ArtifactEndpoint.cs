using FunctionsRegistry.Core.Features.Artifacts;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>Serves one artifact. When everything is warm this awaits nothing but the response.</summary>
internal sealed class ArtifactEndpoint(
    CdnGate gate,
    ArtifactCatalog catalog,
    ContentStore contents,
    RedirectLinks redirects,
    IOptions<RegistryOptions> options,
    Telemetry telemetry
)
{
    private static readonly IResult NotModified = Results.StatusCode(StatusCodes.Status304NotModified);

    public async ValueTask<IResult> ServeAsync(HttpRequest request, ArtifactPath path)
    {
        if (await gate.AdmitAsync(request) is not var (targetId, state, scope))
            return CdnGate.Refuse(request);
        if (!scope.Opens(state, path))
            return Counted(path, "out-of-scope", CdnAnswers.OutOfScope);
        if (
            await catalog.FindAsync(targetId, state, path) is not { } artifacts
            || !artifacts.Hashes.TryGetValue(path.Artifact, out var hash)
        )
            return Counted(path, "not-found", CdnAnswers.NotFound);

        var contentType = ArtifactNames.ContentType(path.Artifact);
        var takesGzip = TakesGzip(request);
        var isCurrent = HoldsCopyOf(request, hash);

        // Storage has only the compressed bytes, so a client that cannot take them is served directly.
        if (!isCurrent && takesGzip && options.Value.Artifacts.Delivery == ArtifactDelivery.Redirect)
        {
            request.HttpContext.Response.Headers["X-Hive-Schema-Version-Id"] = artifacts.VersionId.ToString();
            return Counted(
                path,
                "redirected",
                Results.Redirect((await redirects.CreateAsync(targetId, hash, contentType)).AbsoluteUri)
            );
        }

        var content = isCurrent ? null : await contents.ReadAsync(targetId, hash);
        var answer =
            content is null ? NotModified
            : takesGzip ? new Body(content.Gzip, contentType, "gzip")
            : contents.Plain(targetId, content) is { } plain ? new Body(plain, contentType, null)
            : Results.Stream(content.OpenPlain(), contentType);

        // Set last, so that an outage above is not answered with headers that let it be cached.
        var headers = request.HttpContext.Response.Headers;
        headers["X-Hive-Schema-Version-Id"] = artifacts.VersionId.ToString();
        headers.ETag = takesGzip ? $"\"{hash}-gzip\"" : $"\"{hash}\"";
        headers.Vary = "Accept-Encoding, " + CdnSecret.Header;
        headers.CacheControl =
            path.VersionId is null ? "private, no-cache"
            : scope.ContractId is null ? "public, max-age=31536000, immutable"
            : "private, max-age=31536000, immutable";
        return Counted(path, isCurrent ? "not-modified" : "served", answer);
    }

    private IResult Counted(ArtifactPath path, string result, IResult answer)
    {
        telemetry.ArtifactRead(path.Artifact, ofContract: path.Contract is not null, result);
        return answer;
    }

    /// <summary>
    /// The tag of either encoding will do, weakened by a proxy or not: both hold the hash of the same text.
    /// </summary>
    private static bool HoldsCopyOf(HttpRequest request, string hash)
    {
        foreach (var tags in request.Headers.IfNoneMatch)
            if (tags == "*" || tags?.Contains(hash, StringComparison.Ordinal) is true)
                return true;
        return false;
    }

    private static bool TakesGzip(HttpRequest request)
    {
        var header = request.Headers.AcceptEncoding.ToString();
        return header.Contains(';')
            ? request
                .GetTypedHeaders()
                .AcceptEncoding.Any(coding =>
                    coding.Value.Equals("gzip", StringComparison.OrdinalIgnoreCase) && coding.Quality is not 0
                )
            : header.Contains("gzip", StringComparison.OrdinalIgnoreCase);
    }

    private sealed class Body(ReadOnlyMemory<byte> bytes, string contentType, string? encoding) : IResult
    {
        public async Task ExecuteAsync(HttpContext httpContext)
        {
            var response = httpContext.Response;
            response.ContentType = contentType;
            response.ContentLength = bytes.Length;
            response.Headers.ContentEncoding = encoding;
            if (!HttpMethods.IsHead(httpContext.Request.Method))
                await response.Body.WriteAsync(bytes);
        }
    }
}
