using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Hive;

/// <summary>Runs Hive's real CLI against a target, in a folder of its own.</summary>
internal sealed partial class HiveUser(TestTarget target, string token) : IDisposable
{
    private readonly TempFolder folder = new();

    public string Token { get; set; } = token;

    public string Slug => $"any-org/{target.Graph}/{target.Name}";

    public void Write(string name, string text) => File.WriteAllText(Path.Combine(folder.Path, name), text);

    public string Read(string name) => File.ReadAllText(Path.Combine(folder.Path, name));

    /// <param name="command">Split at its spaces.</param>
    /// <param name="texts">Each must be printed, however it is coloured or wrapped.</param>
    public async Task<string> RunAsync(string command, int exitCode, params string[] texts)
    {
        var variables = new Dictionary<string, string?>
        {
            ["HIVE_REGISTRY"] = new Uri(target.Registry.Url, "graphql").AbsoluteUri,
            ["HIVE_CDN_ENDPOINT"] = target.CdnUrl,
            ["HIVE_TOKEN"] = Token,
            ["HIVE_AUTHOR"] = "ada",
            ["HIVE_COMMIT"] = "c0",
            ["HIVE_CACHE_DIR"] = folder.Path,
            ["OCLIF_COLUMNS"] = "1000",

            // Where `--github` looks for its repository.
            ["GITHUB_ACTIONS"] = "true",
            ["GITHUB_REPOSITORY"] = "acme/shop",
            ["GITHUB_EVENT_NAME"] = "push",
        };
        using var process = await Node.StartAsync(
            "node_modules/@graphql-hive/cli/bin/run",
            command.Split(' '),
            variables,
            folder.Path
        );
        var result = await process.FinishAsync();
        var printed = SdlText.Compact(Decoration().Replace(result.Output + result.Error, ""));
        Assert.True(
            result.ExitCode == exitCode,
            $"`hive {command}` exited with {result.ExitCode}, not {exitCode}: {printed}"
        );
        foreach (var text in texts)
            Assert.True(
                printed.Contains(text, StringComparison.Ordinal),
                $"`hive {command}` did not print \"{text}\": {printed}"
            );
        return printed;
    }

    public void Dispose() => folder.Dispose();

    [GeneratedRegex(@"\e\[[0-9;]*m|[›»]")]
    private static partial Regex Decoration();
}
