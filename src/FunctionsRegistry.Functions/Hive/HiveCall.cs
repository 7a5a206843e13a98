using FunctionsRegistry.Core.Model;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>An authenticated request to the Hive API.</summary>
/// <param name="IdempotencyKey">The same in every attempt at one mutation.</param>
internal sealed record HiveCall(Caller Caller, Links Links, string? IdempotencyKey)
{
    /// <summary>
    /// Hive stores a version that does not compose, and has its contracts served by the time it answers.
    /// </summary>
    public WriteOptions WriteOptions =>
        new()
        {
            WhenInvalid = WhenInvalid.ServeWhatBuilds,
            Wait = true,
            IdempotencyKey = IdempotencyKey,
        };
}
