namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>
/// A target, and short ways to call its routes. <c>with { Registry = … }</c> reaches it through another instance.
/// </summary>
internal sealed record TestTarget(RegistryClient Registry, string Graph, string Name, Guid Id) : ICliConnection
{
    public string Path => $"/v1/graphs/{Graph}/targets/{Name}";

    public string CdnUrl => new Uri(Registry.Url, $"/artifacts/v1/{Id}").AbsoluteUri;

    public Dictionary<string, string> CliVariables() =>
        new(Registry.CliVariables()) { ["FNREG_TARGET"] = $"{Graph}/{Name}" };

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
        SdlText.Compact((await FetchAsync(artifact, key).Expect(200)).Text);

    public async Task<int> CountVersionsAsync() =>
        (await GetAsync("/versions?limit=1000").Expect(200)).At("items")!.AsArray().Count;
}
