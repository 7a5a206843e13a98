using System.CommandLine;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Running;

internal static class CommandActions
{
    /// <summary>Gives a command its work, which returns the exit code or throws a <see cref="Failure"/>.</summary>
    public static Command Runs(this Command command, Func<Invocation, Task<int>> work)
    {
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var run = new Invocation(
                    parsed,
                    ((RunConfiguration)parsed.InvocationConfiguration).Surroundings,
                    cancellation
                );
                try
                {
                    return await work(run);
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    return ExitCodes.Interrupted;
                }
                catch (BrokenSchema broken)
                {
                    return run.Terminal.Broken(broken.Errors);
                }
                catch (Exception error)
                {
                    var failure = Explain(error);
                    run.Terminal.Failure(failure);
                    return failure.ExitCode;
                }
            }
        );
        return command;
    }

    private static Failure Explain(Exception error) =>
        error switch
        {
            Failure failure => failure,

            // The registry's own rules, run here on what was typed.
            Refusal refusal => new Failure(ExitCodes.Fault, refusal.Code, refusal.Message),
            IOException or UnauthorizedAccessException => new Failure(ExitCodes.Fault, "FILE", error.Message),

            // Left to the runtime, a bug would exit with a code that a script could take for a refusal.
            _ => new Failure(
                ExitCodes.Fault,
                "UNEXPECTED_ERROR",
                $"fnreg failed unexpectedly. Please report this:\n{error}"
            ),
        };
}

internal sealed class RunConfiguration : InvocationConfiguration
{
    public RunConfiguration(Surroundings surroundings)
    {
        (Surroundings, Output, Error) = (surroundings, surroundings.Output, surroundings.Error);

        // Azurite needs more than the default two seconds to save its data after Ctrl+C.
        ProcessTerminationTimeout = surroundings.OwnsProcess ? TimeSpan.FromMinutes(1) : null;
    }

    public Surroundings Surroundings { get; }
}
