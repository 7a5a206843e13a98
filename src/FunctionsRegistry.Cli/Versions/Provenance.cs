using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Schema.Introspection;

namespace FunctionsRegistry.Cli.Versions;

/// <summary>Who made a change, and in which commit: as given, else by the CI's variables, else by git.</summary>
internal sealed class Provenance
{
    private readonly Option<string?> author = new("--author")
    {
        Description = "Who made the change. Default: from the CI's variables, or git.",
        HelpName = "NAME",
    };
    private readonly Option<string?> commit = new("--commit")
    {
        Description = "The commit to show in the history.",
        HelpName = "TEXT",
    };

    /// <summary>The pull request that a CI run is for, spelt as the templates of <c>infra/ci</c> spell it.</summary>
    public static string? PullRequest(Surroundings ci) =>
        ci.Variable("GITHUB_REF")?.Split('/') is ["refs", "pull", var number, _]
            ? $"{ci.Variable("GITHUB_REPOSITORY")}#{number}"
        : ci.Variable("SYSTEM_PULLREQUEST_PULLREQUESTID") is { } id ? $"{ci.Variable("BUILD_REPOSITORY_NAME")}#{id}"
        : ci.Variable("CI_MERGE_REQUEST_IID") is { } merge ? $"{ci.Variable("CI_PROJECT_PATH")}#{merge}"
        : null;

    public void AddTo(Command command, bool withCommit = true)
    {
        command.Add(author);
        if (withCommit)
            command.Add(commit);
    }

    /// <summary>For a schema, which comes from the commit that is checked out.</summary>
    public async Task<(string? Author, string? Commit)> OfCheckoutAsync(Invocation run)
    {
        var (who, what) = (
            run.Get(author) ?? CiAuthor(run.Surroundings),
            run.Get(commit) ?? CiCommit(run.Surroundings)
        );
        return
            (who is null || what is null)
            && (await GitAsync(run, "log", "-1", "--no-show-signature", "--format=%H %an"))?.Split(' ', 2)
                is [var hash, var name]
            ? (who ?? name, what ?? hash)
            : (who, what);
    }

    /// <summary>
    /// For an act such as a rollback, which is the user's own and has nothing to do with the checkout.
    /// </summary>
    public async Task<(string? Author, string? Commit)> OfUserAsync(Invocation run) =>
        (run.Get(author) ?? CiAuthor(run.Surroundings) ?? await GitAsync(run, "config", "user.name"), run.Get(commit));

    private static string? CiAuthor(Surroundings ci) =>
        ci.Variable("GITHUB_ACTOR") ?? ci.Variable("BUILD_REQUESTEDFOR") ?? ci.Variable("GITLAB_USER_NAME");

    /// <summary>A pull request is built on a merge commit that nobody has seen, so its own head comes first.</summary>
    private static string? CiCommit(Surroundings ci) =>
        GitHubHead(ci.Variable("GITHUB_EVENT_PATH"))
        ?? ci.Variable("GITHUB_SHA")
        ?? ci.Variable("SYSTEM_PULLREQUEST_SOURCECOMMITID")
        ?? ci.Variable("BUILD_SOURCEVERSION")
        ?? ci.Variable("CI_COMMIT_SHA");

    private static string? GitHubHead(string? eventPath)
    {
        try
        {
            return File.Exists(eventPath)
                ? JsonSerializer
                    .Deserialize<JsonElement>(File.ReadAllText(eventPath))
                    .Member("pull_request")
                    ?.Member("head")
                    ?.Member("sha")
                    ?.ToString()
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Null without git or a repository: the history can do without.</summary>
    private static async Task<string?> GitAsync(Invocation run, params string[] arguments)
    {
        var start = new ProcessStartInfo("git", arguments)
        {
            WorkingDirectory = run.Surroundings.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        start.Environment.Clear();
        foreach (var (name, value) in run.Surroundings.Variables.Where(variable => variable.Key != "FNREG_TOKEN"))
            start.Environment[name] = value;

        try
        {
            using var git = Process.Start(start)!;
            var printed = await Task.WhenAll(
                git.StandardOutput.ReadToEndAsync(run.Cancellation),
                git.StandardError.ReadToEndAsync(run.Cancellation)
            );
            await git.WaitForExitAsync(run.Cancellation);
            return git.ExitCode == 0 && printed[0].Trim() is { Length: > 0 } output ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
