using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace FunctionsRegistry.EndToEnd.Tests.Ci;

/// <summary>What starts a run.</summary>
/// <param name="Secrets">Empty for a fork.</param>
internal sealed record Trigger(
    bool IsPullRequest,
    string Commit,
    string Actor,
    IReadOnlyDictionary<string, string> Secrets
);

/// <param name="Log">What the scripts printed.</param>
internal sealed record Run(bool Passed, string Log, string Summary);

/// <summary>
/// Runs the shell steps of the pipeline in a folder, as its platform would. An expression or a condition that it does
/// not know fails the test.
/// </summary>
/// <param name="api">Where the platform's own API is.</param>
internal abstract partial class Pipeline(string folder, string api)
{
    public const string PlatformToken = "token-of-the-platform";

    protected string Folder => folder;

    protected string Api => api;

    public async Task<Run> RunAsync(Trigger trigger)
    {
        using var temp = new TempFolder();
        var (passed, log) = (true, "");
        foreach (var step in Steps(trigger, temp.Path).Where(step => passed || step.RunsAfterFailure))
        {
            Assert.DoesNotContain("${{", step.Script);
            var script = Path.Combine(temp.Path, "step.sh");
            await File.WriteAllTextAsync(script, step.Script);
            using var bash = new ChildProcess(
                "env",
                [
                    "-i",
                    $"PATH={Environment.GetEnvironmentVariable("PATH")}",
                    .. step.Variables.Select(pair => $"{pair.Key}={pair.Value}"),
                    .. Shell,
                    script,
                ],
                folder
            );
            var result = await bash.FinishAsync();
            passed &= result.ExitCode == 0 || step.MayFail;
            log += result.Output + result.Error;
        }

        return new Run(passed, log, Summary(temp.Path, log));
    }

    protected abstract string[] Shell { get; }

    protected abstract IEnumerable<Step> Steps(Trigger trigger, string temp);

    protected abstract string Summary(string temp, string log);

    protected YamlNode Load(string path)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Path.Combine(folder, path))));
        return yaml.Documents.Single().RootNode;
    }

    protected static YamlNode? Find(YamlNode node, string key) =>
        ((YamlMappingNode)node).Children.TryGetValue(key, out var value) ? value : null;

    protected static Dictionary<string, string> Pairs(YamlNode? node) =>
        ((YamlMappingNode?)node ?? []).ToDictionary(pair => $"{pair.Key}", pair => $"{pair.Value}");

    protected static string Evaluate(string text, Func<string, string> valueOf) =>
        Expression().Replace(text, expression => valueOf(expression.Groups[1].Value));

    [GeneratedRegex(@"\$\{\{ (.+?) \}\}")]
    private static partial Regex Expression();

    protected sealed record Step(
        string Script,
        Dictionary<string, string> Variables,
        bool RunsAfterFailure,
        bool MayFail
    );
}

internal sealed class GitHubPipeline(string folder, string api) : Pipeline(folder, api)
{
    protected override string[] Shell => ["bash", "--noprofile", "--norc", "-eo", "pipefail"];

    protected override IEnumerable<Step> Steps(Trigger trigger, string temp)
    {
        var workflow = Load(Directory.GetFiles(Path.Combine(Folder, ".github/workflows")).Single());
        var job = ((YamlMappingNode)workflow["jobs"]).Children.Values.Single(job =>
            $"{job["if"]}" == $"github.event_name == '{(trigger.IsPullRequest ? "pull_request" : "push")}'"
        );
        foreach (var step in ((YamlSequenceNode)job["steps"]).Where(step => Find(step, "run") is not null))
        {
            var variables = new Dictionary<string, string>
            {
                ["GITHUB_API_URL"] = Api,
                ["GITHUB_REPOSITORY"] = "acme/shop",
                ["GITHUB_ACTOR"] = trigger.Actor,
                ["GITHUB_RUN_ID"] = Path.GetFileName(temp),
                ["GITHUB_RUN_ATTEMPT"] = "1",
                ["GITHUB_STEP_SUMMARY"] = Path.Combine(temp, "summary"),
                ["RUNNER_TEMP"] = temp,
            };
            foreach (var (name, value) in new[] { workflow, job, step }.SelectMany(level => Pairs(Find(level, "env"))))
                variables[name] = Evaluate(value, expression => ValueOf(expression, trigger));

            var condition = Find(step, "if")?.ToString();
            Assert.Contains(condition, new[] { null, "${{ !cancelled() }}" });
            yield return new Step(
                $"{step["run"]}",
                variables,
                RunsAfterFailure: condition is not null,
                MayFail: $"{Find(step, "continue-on-error")}" == "true"
            );
        }
    }

    protected override string Summary(string temp, string log) =>
        Directory.GetFiles(temp, "summary") is [var file] ? File.ReadAllText(file) : "";

    private static string ValueOf(string expression, Trigger trigger) =>
        expression switch
        {
            "github.token" => PlatformToken,
            "github.event.pull_request.number" => "7",
            "github.event.pull_request.head.sha" => trigger.Commit,
            _ when expression.Split('.') is ["secrets", var name] => trigger.Secrets.GetValueOrDefault(name, ""),
            _ => throw new NotSupportedException(expression),
        };
}

internal sealed partial class AzurePipeline(string folder, string api) : Pipeline(folder, api)
{
    protected override string[] Shell => ["bash", "--noprofile", "--norc"];

    protected override IEnumerable<Step> Steps(Trigger trigger, string temp) =>
        ((YamlSequenceNode)Load(".azure-pipelines/schema.yml")["steps"])
            .Where(step => Find(step, "template") is not null)
            .SelectMany(use => StepsOf(use, trigger, temp));

    private IEnumerable<Step> StepsOf(YamlNode use, Trigger trigger, string temp)
    {
        var template = Load($".azure-pipelines/{use["template"]}");
        var declared = ((YamlSequenceNode)template["parameters"]).ToDictionary(
            parameter => $"{parameter["name"]}",
            parameter => Find(parameter, "default")?.ToString()
        );
        var given = Pairs(use["parameters"]);
        Assert.Empty(given.Keys.Except(declared.Keys));

        var predefined = new Dictionary<string, string>
        {
            ["Agent.TempDirectory"] = temp,
            ["Build.BuildId"] = Path.GetFileName(temp),
            ["Build.Reason"] = trigger.IsPullRequest ? "PullRequest" : "BatchedCI",
            ["Build.Repository.Id"] = "repository",
            ["Build.Repository.Name"] = "shop",
            ["Build.Repository.Provider"] = "TfsGit",
            ["Build.RequestedFor"] = trigger.Actor,
            ["Build.SourceBranch"] = trigger.IsPullRequest ? "refs/pull/7/merge" : "refs/heads/main",
            ["Build.SourceVersion"] = trigger.Commit,
            ["System.CollectionUri"] = $"{Api}/acme/",
            ["System.JobId"] = "job",
            ["System.TeamProjectId"] = "project",
        };
        if (trigger.IsPullRequest)
            predefined["System.PullRequest.PullRequestId"] = "7";
        var macros = new Dictionary<string, string>([.. predefined, .. trigger.Secrets])
        {
            ["System.AccessToken"] = PlatformToken,
        };

        foreach (var step in (YamlSequenceNode)template["steps"])
        {
            Assert.DoesNotMatch(Macro(), $"{step["bash"]}");
            var condition = Condition().Match(Expand($"{step["condition"]}"));
            Assert.True(condition.Success, $"{step["condition"]}");
            if (
                condition
                    .Groups["name"]
                    .Captures.Zip(condition.Groups["value"].Captures)
                    .Any(test => predefined[test.First.Value] != test.Second.Value)
            )
                continue;

            var variables = predefined.ToDictionary(
                pair => pair.Key.ToUpperInvariant().Replace('.', '_'),
                pair => pair.Value
            );
            foreach (var (name, value) in Pairs(step["env"]))
                variables[name] = Macro()
                    .Replace(Expand(value), macro => macros.GetValueOrDefault(macro.Groups[1].Value, macro.Value));
            yield return new Step(
                $"{step["bash"]}",
                variables,
                RunsAfterFailure: condition.Groups["always"].Success,
                MayFail: $"{Find(step, "continueOnError")}" == "true"
            );
        }

        string Expand(string text) =>
            Evaluate(text, expression =>
                expression["parameters.".Length..] is var name && given.TryGetValue(name, out var value)
                    ? value
                    : declared[name]!
            );
    }

    protected override string Summary(string temp, string log) =>
        Upload().Match(log) is { Success: true } upload ? File.ReadAllText(upload.Groups[1].Value) : "";

    [GeneratedRegex(@"\$\(([\w.]+)\)")]
    private static partial Regex Macro();

    [GeneratedRegex(
        @"\Aand\(succeeded(?<always>OrFailed)?\(\)(?:, eq\(variables\['(?<name>[\w.]+)'\], '(?<value>[^']+)'\))+\)\z"
    )]
    private static partial Regex Condition();

    [GeneratedRegex(@"##vso\[task\.uploadsummary\](.+)")]
    private static partial Regex Upload();
}
