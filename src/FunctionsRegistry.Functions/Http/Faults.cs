using System.Net;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Functions.Http;

/// <summary>
/// Decides what a caller is told of an exception. Only a refusal's own words get out; the rest goes to the log.
/// </summary>
internal sealed partial class Faults(ILogger<Faults> logger)
{
    public Refusal Explain(Exception error, HttpRequest request)
    {
        if (error is Refusal refusal)
            return refusal;

        if (Outage.Explains(error))
        {
            if (!request.HttpContext.RequestAborted.IsCancellationRequested)
                LogOutage(error.GetBaseException().GetType().Name, error.GetBaseException().Message.Split('\n')[0]);
            return Outage.Refusal();
        }

        if (error is OutOfMemoryException)
        {
            LogBug(error, request.HttpContext.TraceIdentifier);
            return Refusal.Unavailable(
                "OUT_OF_MEMORY",
                "This instance ran out of memory. Try again; if it keeps happening, give the app larger instances or send a smaller schema."
            );
        }

        var trace = request.HttpContext.TraceIdentifier;
        LogBug(error, trace);
        return new Refusal(
            HttpStatusCode.InternalServerError,
            "UNEXPECTED_ERROR",
            $"The registry failed unexpectedly. Its log has the cause under {trace}; please report it."
        );
    }

    [LoggerMessage(400, LogLevel.Warning, "Storage is unavailable: {Kind}: {Reason}")]
    private partial void LogOutage(string kind, string reason);

    [LoggerMessage(401, LogLevel.Error, "Request {Trace} failed unexpectedly")]
    private partial void LogBug(Exception error, string trace);
}
