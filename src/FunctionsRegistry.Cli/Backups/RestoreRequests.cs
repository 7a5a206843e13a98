using System.Text.Json;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Cli.Backups;

/// <summary>
/// Cuts a page of a backup into requests that the receiving registry takes, whatever the limits of the one that it came
/// from.
/// </summary>
internal static class RestoreRequests
{
    /// <summary>Small enough to arrive in time over a slow line.</summary>
    private const int PreferredBytes = 8 << 20;

    /// <summary>Room for what stands around the items: the store's name and a piece's number.</summary>
    private const int Envelope = 200;

    public static IEnumerable<BackupPage> Split(BackupPage page, int requestBytes)
    {
        var budget = Math.Min(requestBytes, PreferredBytes) - Envelope;
        var blobs = (page.Blobs ?? []).ToLookup(blob => SizeOf(blob) <= budget);
        return Pack(page.Rows ?? [], budget)
            .Select(rows => new BackupPage(page.Store, Rows: rows))
            .Concat(Pack(blobs[true], budget).Select(small => new BackupPage(page.Store, small)))
            .Concat(
                blobs[false]
                    .SelectMany(large => Pieces(large, budget))
                    .Select(piece => new BackupPage(page.Store, [piece]))
            );
    }

    private static int SizeOf<T>(T item) => JsonSerializer.SerializeToUtf8Bytes(item, ApiJson.Options).Length + 1;

    /// <summary>An item that cannot fit goes alone, and the registry's answer names the limit.</summary>
    private static IEnumerable<ImmutableArray<T>> Pack<T>(IEnumerable<T> items, int budget)
    {
        var (batch, used) = (ImmutableArray.CreateBuilder<T>(), 0);
        foreach (var item in items)
        {
            var size = SizeOf(item);
            if (batch.Count > 0 && (used + size > budget || batch.Count == BackupPage.MaxItems))
            {
                yield return batch.DrainToImmutable();
                used = 0;
            }

            batch.Add(item);
            used += size;
        }

        if (batch.Count > 0)
            yield return batch.DrainToImmutable();
    }

    private static IEnumerable<RawBlob> Pieces(RawBlob blob, int budget)
    {
        // Base64 takes four characters for three bytes.
        var length = Math.Max(1, (budget - SizeOf(blob with { Data = default })) / 4) * 3;
        var count = Math.Max(1, (blob.Data.Length + length - 1) / length);
        return Enumerable
            .Range(0, count)
            .Select(index =>
                blob with
                {
                    Data = blob.Data[(index * length)..Math.Min((index + 1) * length, blob.Data.Length)],
                    Piece = new BlobPiece(index, count),
                }
            );
    }
}
