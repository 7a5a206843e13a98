using System.Runtime.CompilerServices;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>How often one client sent one operation. Both are ids in the target's <see cref="UsageCatalog"/>.</summary>
internal readonly record struct RequestCount(int Operation, int Client, long Requests)
{
    public long Key => ((long)Operation << 32) | (uint)Client;
}

/// <summary>
/// Lists of counts that are sorted by operation and client, and have each pair once. A new instance's first check passes
/// millions through these loops, so they are optimised from their first call.
/// </summary>
internal static class RequestCounts
{
    public static List<RequestCount> Sum(IEnumerable<RequestCount> counts)
    {
        var sorted = counts.ToArray();
        Array.Sort(Array.ConvertAll(sorted, count => count.Key), sorted);
        var sums = new List<RequestCount>();
        foreach (var count in sorted)
            Append(sums, count);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<RequestCount> Merge(List<RequestCount> left, List<RequestCount> right)
    {
        var merged = new List<RequestCount>(Math.Max(left.Count, right.Count));
        for (var (l, r) = (0, 0); l < left.Count || r < right.Count;)
        {
            var takesLeft = r == right.Count || (l < left.Count && left[l].Key <= right[r].Key);
            Append(merged, takesLeft ? left[l++] : right[r++]);
        }

        return merged;
    }

    /// <summary>
    /// The number of counts, and for each the step from the last operation, the client and the requests. Every
    /// number takes seven bits a byte, the lowest first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Pack(List<RequestCount> counts)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write7BitEncodedInt(counts.Count);
        var last = 0;
        foreach (var (operation, client, requests) in counts)
        {
            writer.Write7BitEncodedInt(operation - last);
            writer.Write7BitEncodedInt(client);
            writer.Write7BitEncodedInt64(requests);
            last = operation;
        }

        return bytes.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<RequestCount> Unpack(byte[] packed)
    {
        var at = 0;
        var length = (int)ReadNumber(packed, ref at);
        var counts = new List<RequestCount>(length);
        for (var operation = 0; counts.Count < length;)
        {
            operation += (int)ReadNumber(packed, ref at);
            counts.Add(new RequestCount(operation, (int)ReadNumber(packed, ref at), ReadNumber(packed, ref at)));
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadNumber(byte[] packed, ref int at)
    {
        var (number, shift) = (0L, 0);
        for (; packed[at] >= 0x80; shift += 7)
            number |= (packed[at++] & 0x7FL) << shift;
        return number | ((long)packed[at++] << shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(List<RequestCount> counts, RequestCount count)
    {
        if (counts.Count > 0 && counts[^1].Key == count.Key)
            counts[^1] = count with { Requests = counts[^1].Requests + count.Requests };
        else
            counts.Add(count);
    }
}
