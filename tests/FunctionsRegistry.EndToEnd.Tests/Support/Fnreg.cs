using System.Text.RegularExpressions;
using FunctionsRegistry.Cli;
using FunctionsRegistry.LocalHost.Azurite;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>Runs the real <c>fnreg</c> as a process.</summary>
internal static partial class Fnreg
{
    /// <summary>The full path of <c>dotnet</c>, which still starts when a test empties the PATH.</summary>
    public static string Dotnet { get; } =
        Path.GetFullPath(
            Path.Combine(
                System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    public static async Task<ChildProcess> StartAsync(
        string[] arguments,
        Dictionary<string, string?>? environment = null,
        string? folder = null
    )
    {
        var variables = new Dictionary<string, string?>(environment ?? []);
        variables.TryAdd(AzuritePackage.FolderVariable, await TestStorage.PackageAsync());
        return new ChildProcess(Dotnet, [typeof(ExitCodes).Assembly.Location, .. arguments], folder, variables);
    }

    public static async Task<ProcessResult> RunAsync(
        string[] arguments,
        Dictionary<string, string?>? environment = null,
        string? folder = null,
        string input = ""
    )
    {
        using var process = await StartAsync(arguments, environment, folder);
        return await process.FinishAsync(input);
    }

    /// <summary>Waits for <c>fnreg dev</c> to be ready, and finds its address and generated admin token.</summary>
    public static async Task<RegistryClient> ConnectAsync(ChildProcess dev, string dataFolder) =>
        new(
            new Uri(Address().Match(await dev.WaitForOutputAsync("FNREG_TOKEN=")).Groups[1].Value),
            await File.ReadAllTextAsync(Path.Combine(dataFolder, "admin-token"))
        );

    [GeneratedRegex(@"FNREG_URL=(\S+)")]
    private static partial Regex Address();
}
