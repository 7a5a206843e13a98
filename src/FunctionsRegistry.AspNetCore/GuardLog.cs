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
}
