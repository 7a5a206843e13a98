namespace FunctionsRegistry.LocalHost.Azurite;

/// <summary>The npm package of Azurite, installed once for each user.</summary>
internal static class AzuritePackage
{
    public const string Version = "3.37.0";

    /// <summary>Names the folder of an Azurite package to use instead of installing one.</summary>
    public const string FolderVariable = "FNREG_AZURITE";

    /// <returns>The package's folder.</returns>
    public static async Task<string> FindOrInstallAsync(Action<string> report, CancellationToken cancellation)
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } given)
            return File.Exists(EntryPoint(given))
                ? given
                : throw new StartupException(
                    $"{FolderVariable} must name the folder of the npm package `azurite`, and {given} is not one."
                );

        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        var home = Path.GetFullPath(Path.Combine(userData, "fnreg", $"azurite-{Version}"));
        if (!Directory.Exists(home))
            await InstallAsync(home, report, cancellation);
        return Path.Combine(home, "node_modules", "azurite");
    }

    public static string EntryPoint(string package) =>
        Path.GetFullPath(Path.Combine(package, "dist", "src", "azurite.js"));

    /// <summary>
    /// Installs beside the final folder and then renames, so an install that was cut short is never taken for a whole
    /// one.
    /// </summary>
    private static async Task InstallAsync(string home, Action<string> report, CancellationToken cancellation)
    {
        var staging = Directory.CreateDirectory($"{home}.{Guid.NewGuid():N}").FullName;
        try
        {
            await File.WriteAllTextAsync(
                Path.Combine(staging, "package.json"),
                """{ "private": true }""",
                cancellation
            );
            using var npm = NodeTool.Start(
                "npm",
                ["install", $"azurite@{Version}", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"],
                staging
            );
            report($"Installing Azurite {Version} with npm. This happens once, and takes about a minute.");
            await using var stop = cancellation.Register(() => npm.Kill(entireProcessTree: true));
            var output = await Task.WhenAll(
                npm.StandardOutput.ReadToEndAsync(CancellationToken.None),
                npm.StandardError.ReadToEndAsync(CancellationToken.None)
            );
            await npm.WaitForExitAsync(CancellationToken.None);
            cancellation.ThrowIfCancellationRequested();
            if (npm.ExitCode != 0)
                throw new StartupException(
                    $"npm could not install Azurite. Check your network and npm's settings. It said:\n{output[1].Trim()}"
                );

            Directory.Move(staging, home);
        }
        catch (IOException) when (Directory.Exists(home))
        {
            // Another fnreg finished installing first.
        }
        finally
        {
            if (Directory.Exists(staging))
                Directory.Delete(staging, recursive: true);
        }
    }
}
