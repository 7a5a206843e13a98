namespace FunctionsRegistry.Cli.Running;

/// <summary>
/// Ends a command with a message that names the cause and the fix. It is all that is shown, and never holds a secret.
/// </summary>
internal class Failure(int exitCode, string code, string message) : Exception(message)
{
    public int ExitCode => exitCode;

    /// <summary>Stable, for scripts that read <c>--format json</c>.</summary>
    public string Code => code;

    public static Failure Usage(string message) => new(ExitCodes.Fault, "USAGE", message);

    public static Failure Connection(string message) => new(ExitCodes.Fault, "CONNECTION", message);

    public static Failure Refused(string code, string message) => new(ExitCodes.Refused, code, message);
}
