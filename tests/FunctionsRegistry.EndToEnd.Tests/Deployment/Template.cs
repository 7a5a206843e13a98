namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

/// <summary>
/// The resources that bicep/main.bicep would deploy, as the Bicep CLI works them out offline. What only Azure knows
/// stays an expression.
/// </summary>
internal sealed class Template(JsonArray resources)
{
    private static readonly Lazy<Task<string>> Cli = new(LocateCliAsync);

    /// <summary>The sample parameters, as in the last step of a deployment and with every feature on.</summary>
    public static Lazy<Task<Template>> Complete { get; } =
        new(async () =>
            await EvaluateAsync(
                $"{await File.ReadAllTextAsync(Repository.PathOf("bicep/main.sample.bicepparam"))}\nparam subscribe = true\nparam serveComposition = true"
            )
        );

    public JsonNode App => Single("Microsoft.Web/sites");

    public Dictionary<string, string> Settings =>
        App["properties"]!["siteConfig"]!["appSettings"]!
            .AsArray()
            .ToDictionary(setting => (string)setting!["name"]!, setting => (string)setting!["value"]!);

    /// <returns>The file's path.</returns>
    public static async Task<string> WriteParametersAsync(TempFolder folder, string parameters)
    {
        var main = Path.GetRelativePath(folder.Path, Repository.PathOf("bicep/main.bicep")).Replace('\\', '/');
        var path = Path.Combine(folder.Path, "test.bicepparam");
        await File.WriteAllTextAsync(path, parameters.Replace("'main.bicep'", $"'{main}'"));
        return path;
    }

    public static async Task RunBicepAsync(string[] arguments, string folder)
    {
        using var bicep = new ChildProcess(
            await Cli.Value,
            arguments,
            folder,
            new Dictionary<string, string?> { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" }
        );
        (await bicep.FinishAsync()).OutputOrThrow();
    }

    public static async Task<Template> EvaluateAsync(string parameters)
    {
        using var folder = new TempFolder();
        await WriteParametersAsync(folder, parameters);
        string[] arguments =
        [
            "snapshot",
            "test.bicepparam",
            "--mode",
            "Overwrite",
            "--tenant-id",
            $"{Guid.Empty}",
            "--subscription-id",
            $"{Guid.Empty}",
            "--resource-group",
            "test",
            "--location",
            "westeurope",
        ];
        await RunBicepAsync(arguments, folder.Path);

        var snapshot = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder.Path, "test.snapshot.json")))!;
        Assert.Empty(snapshot["diagnostics"]!.AsArray());
        return new Template(snapshot["predictedResources"]!.AsArray());
    }

    public IEnumerable<JsonNode> All(string type) =>
        resources.OfType<JsonNode>().Where(resource => (string?)resource["type"] == type);

    public JsonNode Single(string type) => Assert.Single(All(type));

    private static async Task<string> LocateCliAsync()
    {
        using var restore = new ChildProcess(
            Fnreg.Dotnet,
            ["msbuild", "bicep/BicepCli.proj", "-restore", "-t:Locate", "-getProperty:Bicep", "-nodeReuse:false"]
        );
        return (await restore.FinishAsync()).OutputOrThrow().Trim();
    }
}
