using System.Text;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>
/// The embedded files of <c>Assets/</c>. Their folder is named after their content, so browsers keep them for good.
/// </summary>
internal static class AssetFiles
{
    private const string Folder = Paths.Home + "/assets";

    private static readonly ImmutableSortedDictionary<string, byte[]> Files = typeof(AssetFiles)
        .Assembly.GetManifestResourceNames()
        .ToImmutableSortedDictionary(name => name, Read, StringComparer.Ordinal);

    private static readonly string Edition = Content.HashOf(
        Encoding.ASCII.GetBytes(string.Concat(Files.Values.Select(bytes => Content.HashOf(bytes))))
    )[..12];

    public static IEnumerable<string> Stylesheets =>
        Files.Keys.Where(name => name.EndsWith(".css", StringComparison.Ordinal)).Select(UrlOf);

    public static string UrlOf(string name) => $"{Folder}/{Edition}/{name}";

    /// <returns>Null for a request that is not for an asset.</returns>
    public static IResult? Serve(HttpRequest request)
    {
        if (!request.Path.StartsWithSegments(Folder, out var rest))
            return null;
        if (rest.Value?.Split('/') is not [_, var edition, var name] || !Files.TryGetValue(name, out var bytes))
            return Results.NotFound();

        // During a deployment a page may name another instance's edition. It gets this one's, and must not keep it.
        if (edition == Edition)
            request.HttpContext.Response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Bytes(
            bytes,
            Path.GetExtension(name) switch
            {
                ".css" => "text/css; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                ".svg" => "image/svg+xml",
                ".woff2" => "font/woff2",
                _ => "text/plain; charset=utf-8",
            }
        );
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(AssetFiles).Assembly.GetManifestResourceStream(name)!;
        return BinaryData.FromStream(stream).ToArray();
    }
}
