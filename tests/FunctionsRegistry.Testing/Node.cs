using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FunctionsRegistry.Testing;

/// <summary>Runs the real clients and oracles in <c>tests/node</c>, installing them on first use.</summary>
public static class Node
{
    private static readonly Lazy<Task<string>> Installation = new(InstallAsync);

    /// <summary>No client may report to its maker, or look for updates.</summary>
    private static readonly ImmutableDictionary<string, string?> Quiet = new Dictionary<string, string?>
    {
        ["APOLLO_TELEMETRY_DISABLED"] = "true",
        ["APOLLO_KEY"] = null,
        ["HIVE_DISABLE_AUTOUPDATE"] = "1",
        ["HIVE_NO_ERROR_TIP"] = "1",
        ["DO_NOT_TRACK"] = "1",
    }.ToImmutableDictionary();

    /// <summary>The full path of a file under <c>tests/node</c>, once the packages are there.</summary>
    public static async Task<string> PathOfAsync(string relativePath) =>
        Path.Combine(await Installation.Value, relativePath);

    /// <summary>GitHub's public schema as SDL, from <c>@octokit/graphql-schema</c>.</summary>
    public static async Task<string> GitHubSchemaAsync() =>
        await File.ReadAllTextAsync(await PathOfAsync("node_modules/@octokit/graphql-schema/schema.graphql"));

    public static async Task<ChildProcess> StartAsync(
        string script,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? folder = null
    ) =>
        new(
            "node",
            [await PathOfAsync(script), .. arguments],
            folder ?? await Installation.Value,
            environment is null ? Quiet : Quiet.SetItems(environment)
        );

    /// <summary>Runs a script that reads one JSON value from its input and prints another.</summary>
    public static async Task<JsonNode> CallAsync(string script, object input, params string[] arguments)
    {
        using var process = await StartAsync(script, arguments);
        var result = await process.FinishAsync(JsonSerializer.Serialize(input, JsonSerializerOptions.Web));
        return JsonNode.Parse(result.OutputOrThrow()) ?? throw new InvalidOperationException($"{script} printed null.");
    }

    private static async Task<string> InstallAsync()
    {
        var folder = Repository.PathOf("tests/node");
        var stamp = Path.Combine(folder, "node_modules", ".installed");
        var wanted = Convert.ToHexStringLower(
            SHA256.HashData(await File.ReadAllBytesAsync(Path.Combine(folder, "package-lock.json")))
        );

        // Test assemblies run side by side, and only one of them may install.
        await using var turn = await WaitForTurnAsync(Path.Combine(folder, ".install.lock"));
        if (File.Exists(stamp) && await File.ReadAllTextAsync(stamp) == wanted)
            return folder;

        string[] install = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
        using var npm = OperatingSystem.IsWindows()
            ? new ChildProcess("cmd", ["/c", "npm", .. install], folder)
            : new ChildProcess("npm", install, folder);
        (await npm.FinishAsync()).OutputOrThrow();
        await File.WriteAllTextAsync(stamp, wanted);
        return folder;
    }

    private static async Task<FileStream> WaitForTurnAsync(string lockFile)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < 3000)
            {
                await Task.Delay(200);
            }
        }
    }
}
