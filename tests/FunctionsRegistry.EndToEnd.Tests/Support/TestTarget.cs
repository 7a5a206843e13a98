using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>
/// A target, and short ways to call its routes. <c>with { Registry = … }</c> reaches it through another instance.
/// </summary>
internal sealed partial record TestTarget(RegistryClient Registry, string Graph, string Name, Guid Id)
{
    public string Path => $"/v1/graphs/{Graph}/targets/{Name}";

    public string CdnUrl => new Uri(Registry.Url, $"/artifacts/v1/{Id}").AbsoluteUri;

    /// <summary>SDL on one line, for comparing.</summary>
    public static string Compact(string sdl) => Spaces().Replace(sdl, " ").Trim();

    public Task<Answer> SendAsync(
        string method,
        string path,
        object? body = null,
        string? token = null,
        params (string, string)[] headers
    ) => Registry.SendAsync(method, Path + path, body, token, headers);

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public Task<Answer> PublishAsync(object body, string query = "", string? token = null) =>
        SendAsync("POST", $"/versions?{query}", body, token);

    public Task<Answer> CheckAsync(object body, string query = "", string? token = null) =>
        SendAsync("POST", $"/checks?{query}", body, token);

    public Task<Answer> SaveContractAsync(string name, object definition, string query = "wait=true") =>
        SendAsync("PUT", $"/contracts/{name}?{query}", definition);

    public Task<Answer> CreateCdnTokenAsync(
        string? contract = null,
        bool? gateway = null,
        DateTimeOffset? expiresAt = null
    ) =>
        SendAsync(
                "POST",
                "/cdn-tokens",
                new
                {
                    alias = "a reader",
                    contract,
                    gateway,
                    expiresAt,
                }
            )
            .Expect(201);

    public async Task<string> CdnKeyAsync(string? contract = null, bool? gateway = null) =>
        (await CreateCdnTokenAsync(contract, gateway))["token"]!;

    public async Task<string> TokenAsync(params string[] permissions) =>
        (await SendAsync("POST", "/tokens", new { alias = "ci", permissions }).Expect(201))["token"]!;

    public Task<Answer> FetchAsync(string artifact, string key, params (string, string)[] headers) =>
        Registry.SendAsync("GET", $"{CdnUrl}/{artifact}", null, "", [("X-Hive-CDN-Key", key), .. headers]);

    /// <summary>A schema artifact that must be there, on one line.</summary>
    public async Task<string> FetchSdlAsync(string artifact, string key) =>
        Compact((await FetchAsync(artifact, key).Expect(200)).Text);

    public async Task<int> CountVersionsAsync() =>
        (await GetAsync("/versions?limit=1000").Expect(200)).At("items")!.AsArray().Count;

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

internal static class Eventually
{
    /// <summary>Asks until the answer is the wanted one. The limit only ends a test that would hang.</summary>
    public static async Task<T> GetAsync<T>(Func<Task<T>> ask, Func<T, bool> isWanted)
    {
        for (var attempt = 0; ; attempt++)
        {
            var answer = await ask();
            if (isWanted(answer))
                return answer;
            Assert.True(
                attempt < 1200,
                $"The wanted answer never came. The last was {(answer as Answer)?.Text ?? answer?.ToString()}"
            );
            await Task.Delay(100);
        }
    }
}
