using System.Net.Http.Json;
using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>Calls a registry over HTTP, as the administrator unless a call says otherwise.</summary>
internal class RegistryClient(Uri url, string adminToken) : ICliConnection
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
        }
    )
    {
        Timeout = TimeSpan.FromMinutes(5),
    };

    public Uri Url => url;

    public string AdminToken => adminToken;

    public Dictionary<string, string> CliVariables() =>
        new() { ["FNREG_URL"] = url.AbsoluteUri, ["FNREG_TOKEN"] = adminToken };

    /// <param name="body">Text and bytes are sent as curl sends a file; anything else as JSON.</param>
    /// <param name="token">Empty sends none.</param>
    public async Task<Answer> SendAsync(
        string method,
        string path,
        object? body = null,
        string? token = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(url, path));
        request.Content = body switch
        {
            null => null,
            HttpContent content => content,
            string text => AsCurl(Encoding.UTF8.GetBytes(text)),
            byte[] bytes => AsCurl(bytes),
            _ => JsonContent.Create(body),
        };
        if (token != "")
            request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {token ?? adminToken}");
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);

        using var response = await DeliverAsync(request);
        return await Answer.ReadAsync(response);
    }

    public async Task<TestTarget> CreateTargetAsync(
        string kind = "single",
        string? graph = null,
        string name = "production"
    )
    {
        graph ??= $"g{Guid.NewGuid():N}";
        await SendAsync("PUT", $"/v1/graphs/{graph}", new { kind });
        var created = await SendAsync("PUT", $"/v1/graphs/{graph}/targets/{name}").Expect(201);
        return new TestTarget(this, graph, name, Guid.Parse(created["id"]!));
    }

    protected virtual Task<HttpResponseMessage> DeliverAsync(HttpRequestMessage request) => Http.SendAsync(request);

    private static ByteArrayContent AsCurl(byte[] bytes) =>
        new(bytes) { Headers = { ContentType = new("application/x-www-form-urlencoded") } };
}
