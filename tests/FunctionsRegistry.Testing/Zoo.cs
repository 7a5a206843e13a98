using System.Text.Json.Nodes;

namespace FunctionsRegistry.Testing;

/// <summary>A small schema with a secret of every kind, marked <c>@admin</c>, and a graphql-js server for it.</summary>
public sealed class Zoo : IDisposable
{
    private readonly ChildProcess process;

    private Zoo(ChildProcess process, Uri url) => (this.process, Url) = (process, url);

    public static string Sdl { get; } = File.ReadAllText(Repository.PathOf("tests/node/guard/zoo.graphql"));

    public Uri Url { get; }

    public static async Task<Zoo> StartAsync()
    {
        var process = await Node.StartAsync("guard/zoo-server.mjs", []);
        return new Zoo(process, new Uri((await process.WaitForOutputAsync(" ready")).Split(' ')[0]));
    }

    /// <summary>Every request that the server has had, as <c>{body, headers}</c>.</summary>
    public async Task<JsonArray> ReceivedAsync()
    {
        using var client = new HttpClient();
        return JsonNode.Parse(await client.GetStringAsync(new Uri(Url, "/received")))!.AsArray();
    }

    public void Dispose() => process.Dispose();
}
