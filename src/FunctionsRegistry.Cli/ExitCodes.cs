namespace FunctionsRegistry.Cli;

internal static class ExitCodes
{
    public const int Success = 0;

    /// <summary>
    /// The request was understood, and the answer is no: a check failed, a schema does not build, the registry refused.
    /// </summary>
    public const int Refused = 1;

    /// <summary>The command was used wrongly, or could not reach or start what it needs.</summary>
    public const int Fault = 2;

    /// <summary>What shells report for Ctrl+C.</summary>
    public const int Interrupted = 130;
}
