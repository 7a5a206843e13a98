using System.CommandLine;
using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Management;

/// <summary>A secret is never an argument: other users can read a command line, and shells keep it.</summary>
internal sealed class SecretOptions(string purpose)
{
    private readonly Option<string?> variable = new("--secret-env")
    {
        Description = $"The environment variable that holds the secret {purpose}.",
        HelpName = "NAME",
    };
    private readonly Option<bool> input = new("--secret-stdin")
    {
        Description = "Read that secret from standard input.",
    };

    /// <summary>The message leaves the name out, in case the secret itself was typed there.</summary>
    public static string FromVariable(Invocation run, Option<string?> option) =>
        run.Surroundings.Variable(run.Get(option) ?? "")
        ?? throw Failure.Usage(
            $"The environment variable that `{option.Name}` names is not set. Give its name, without `$`."
        );

    public void AddTo(Command command)
    {
        command.Add(variable);
        command.Add(input);
    }

    /// <summary>Null when neither option is given.</summary>
    public async Task<string?> ReadAsync(Invocation run) =>
        (run.Get(variable), run.Get(input)) switch
        {
            (null, false) => null,
            (not null, false) => FromVariable(run, variable),
            (null, true) => (await run.ReadTextAsync("-")).Trim() is { Length: > 0 } secret
                ? secret
                : throw Failure.Usage("Standard input held no secret."),
            _ => throw Failure.Usage("Give either `--secret-env` or `--secret-stdin`, not both."),
        };

    public async Task<string> RequireAsync(Invocation run) =>
        await ReadAsync(run)
        ?? throw Failure.Usage($"Give the secret {purpose}, with `--secret-env NAME` or `--secret-stdin`.");
}
