namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>A repository for a test, which no settings of this machine touch.</summary>
internal static class Git
{
    /// <summary>Commits all that is in the folder.</summary>
    /// <returns>The commit's hash.</returns>
    public static async Task<string> CommitAsync(string folder, string author, string message)
    {
        await RunAsync(folder, "init", "--quiet");
        await RunAsync(folder, "add", "--all");
        await RunAsync(
            folder,
            "-c",
            $"user.name={author}",
            "-c",
            "user.email=author@example.com",
            "commit",
            "--quiet",
            "--allow-empty",
            "--message",
            message
        );
        return (await RunAsync(folder, "rev-parse", "HEAD")).Trim();
    }

    public static async Task<string> RunAsync(string folder, params string[] arguments)
    {
        var environment = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.StartsWith("GIT_", StringComparison.Ordinal))
            .ToDictionary(name => name, string? (_) => null);
        (environment["GIT_CONFIG_GLOBAL"], environment["GIT_CONFIG_NOSYSTEM"]) = (
            Path.Combine(folder, ".git", "no-settings"),
            "1"
        );
        using var git = new ChildProcess("git", arguments, folder, environment);
        return (await git.FinishAsync()).OutputOrThrow();
    }
}
