using Azure;
using Azure.Identity;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

internal static class Outage
{
    /// <summary>
    /// Whether an exception out of a storage call means that storage cannot be used now, rather than a bug.
    /// </summary>
    public static bool Explains(Exception error) =>
        error switch
        {
            // The SDK gathers the failures of its retries.
            AggregateException retries => retries.InnerExceptions.All(Explains),
            RequestFailedException
            or HttpRequestException
            or IOException
            or TimeoutException
            or OperationCanceledException => true,

            // The identity's token could not be had.
            AuthenticationFailedException => true,
            _ => false,
        };

    public static Refusal Refusal() =>
        Protocol.Refusal.Unavailable(
            "STORAGE_UNAVAILABLE",
            "The registry cannot reach its storage. Try again shortly: repeating a request is safe."
        );
}
