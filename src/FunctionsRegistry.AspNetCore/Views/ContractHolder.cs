using FunctionsRegistry.Contracts.Views;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore.Views;

/// <summary>
/// Keeps one contract current. It is refreshed when requests find it old, so nothing runs while the server is idle.
/// </summary>
internal sealed class ContractHolder(ContractOrigin origin, ServerSchema schema, TimeProvider clock, ILogger logger)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    private readonly Lock turn = new();
    private volatile Attempt? last;
    private Task<Attempt>? underWay;

    public async ValueTask<ContractView> GetAsync()
    {
        var attempt = last;
        var lifetime =
            origin is not PolledOrigin polled ? TimeSpan.MaxValue
            : attempt?.View is null ? RetryPause
            : polled.Interval;
        var overdue = attempt is null ? TimeSpan.MaxValue : clock.GetElapsedTime(attempt.At) - lifetime;
        if (overdue >= TimeSpan.Zero)
        {
            // Steady traffic never waits. After a quiet spell the request does, since much may have been hidden
            // meanwhile.
            var refresh = Refresh();
            if (attempt?.View is null || overdue >= lifetime)
                attempt = await refresh;
        }

        return attempt!.View ?? throw new ViewException(attempt.Failure!);
    }

    private Task<Attempt> Refresh()
    {
        lock (turn)
            return underWay is { IsCompleted: false }
                ? underWay
                : underWay = Task.Run(async () => last = await LoadAsync(last));
    }

    private async Task<Attempt> LoadAsync(Attempt? held)
    {
        try
        {
            if (origin is DefinedContract defined)
                return new Attempt(schema.Cut(defined.Definition), null, null, clock.GetTimestamp());

            return await ((PolledOrigin)origin).FetchAsync(held?.Fetched) is { } fetched
                ? new Attempt(schema.Read(fetched.Text), fetched, null, clock.GetTimestamp())
                : held! with
                {
                    At = clock.GetTimestamp(),
                };
        }
        catch (ViewException error)
        {
            if (held?.View is not null)
                logger.RefreshFailed(error.Message);
            return new Attempt(held?.View, held?.Fetched, error.Message, clock.GetTimestamp());
        }
    }

    /// <param name="View">The last that was good.</param>
    private sealed record Attempt(ContractView? View, FetchedContract? Fetched, string? Failure, long At);
}
