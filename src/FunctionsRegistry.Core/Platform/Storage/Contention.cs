using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>Spreads out writers that lost a compare-and-swap, and gives up on one that keeps losing.</summary>
internal sealed class Contention(int attempts = 50)
{
    private int lost;

    public static Refusal Busy() =>
        Refusal.Unavailable(
            "BUSY",
            "Too many changes are being made here at once. Try again: repeating a request is safe."
        );

    public Task BackOffAsync() =>
        ++lost < attempts ? Task.Delay(Random.Shared.Next(Math.Min(20 * lost, 500))) : throw Busy();
}
