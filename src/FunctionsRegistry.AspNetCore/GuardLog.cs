using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore;

internal static partial class GuardLog
{
    [LoggerMessage(1, LogLevel.Error, "A request was refused because its view is not available: {Reason}")]
    public static partial void ViewUnavailable(this ILogger logger, string reason);

    [LoggerMessage(
        2,
        LogLevel.Warning,
        "A contract could not be refreshed, so the last good one stays in force: {Reason}"
    )]
    public static partial void RefreshFailed(this ILogger logger, string reason);

    [LoggerMessage(3, LogLevel.Warning, "A contract built with the warning {Code}: {Warning}")]
    public static partial void ContractWarning(this ILogger logger, string code, string warning);

    [LoggerMessage(4, LogLevel.Warning, "Usage could not be reported, and will be sent again: {Reason}")]
    public static partial void UsageNotSent(this ILogger logger, string reason);

    [LoggerMessage(5, LogLevel.Warning, "IdentifyClient failed, so a request is reported without its client")]
    public static partial void ClientNotIdentified(this ILogger logger, Exception error);
}
