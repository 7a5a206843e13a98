namespace FunctionsRegistry.LocalHost;

/// <summary>
/// The local registry cannot start, for a reason that its user can mend. The message says how, and is all that is
/// shown.
/// </summary>
internal sealed class StartupException(string message) : Exception(message);
