namespace FunctionsRegistry.Protocol.Policies;

/// <summary>A policy's <c>usage</c>: when a breaking change that nobody uses may pass.</summary>
/// <param name="Days">How far back requests count.</param>
/// <param name="MinDays">How far back the data must go before anything is unused.</param>
/// <param name="MinRequests">How many requests make a change used.</param>
/// <param name="Targets">The targets of this graph whose usage counts. Null is the target itself.</param>
/// <param name="ExcludeClients">The names of the clients whose requests do not count.</param>
internal sealed record UsageSettings(
    int Days = UsageSettings.UsualDays,
    int MinDays = 7,
    int MinRequests = 1,
    ImmutableArray<string>? Targets = null,
    ImmutableArray<string>? ExcludeClients = null
)
{
    public const int UsualDays = 30;
    public const int RetentionDays = 90;
    public const int MostTargets = 10;
}
