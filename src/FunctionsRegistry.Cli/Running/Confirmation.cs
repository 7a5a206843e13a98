using System.CommandLine;

namespace FunctionsRegistry.Cli.Running;

/// <summary>Asks before something is deleted or exposed.</summary>
internal static class Confirmation
{
    private static readonly string[] PipelineVariables = ["CI", "TF_BUILD", "JENKINS_URL", "TEAMCITY_VERSION"];

    public static Option<bool> Option() => new("--yes", "-y") { Description = "Do not ask first." };

    /// <summary>
    /// Asks a person before what can be undone. A script, whose input or remarks are redirected, is not asked.
    /// </summary>
    public static async Task AskAsync(this Invocation run, Option<bool> yes, string question)
    {
        if (!run.Get(yes) && run.HasPerson() && !await run.AgreesAsync(question))
            throw Failure.Refused("NOT_CONFIRMED", "Nothing was deleted. Answer y, or pass --yes, to go ahead.");
    }

    /// <summary>Whether someone is there to answer a question.</summary>
    public static bool HasPerson(this Invocation run) =>
        run.Surroundings is { InputIsTerminal: true, ErrorIsTerminal: true } && !IsPipeline(run.Surroundings);

    public static async Task<bool> AgreesAsync(this Invocation run, string question)
    {
        run.Terminal.Note($"{question} [y/N]");
        return (await ReadAnswerAsync(run))?.ToLowerInvariant() is "y" or "yes";
    }

    /// <param name="name">What a person must type.</param>
    public static async Task ConfirmAsync(this Invocation run, Option<bool> yes, string name, string consequence)
    {
        if (run.Get(yes))
            return;
        if (!run.Surroundings.InputIsTerminal)
            throw Failure.Usage($"{consequence} Pass --yes to go ahead.");

        run.Terminal.Note($"{consequence} Type {name} to go ahead:");
        if (await ReadAnswerAsync(run) != name)
            throw Failure.Refused("NOT_CONFIRMED", "That is not the name. Nothing was deleted.");
    }

    /// <summary>Some CI systems give a job a terminal, at which nobody sits.</summary>
    private static bool IsPipeline(Surroundings surroundings) =>
        PipelineVariables.Any(name => surroundings.Variable(name)?.ToLowerInvariant() is not (null or "false" or "0"));

    private static async Task<string?> ReadAnswerAsync(Invocation run)
    {
        using var input = new StreamReader(run.Surroundings.Input, leaveOpen: true);
        return (await Task.Run(input.ReadLine).WaitAsync(run.Cancellation))?.Trim();
    }
}
