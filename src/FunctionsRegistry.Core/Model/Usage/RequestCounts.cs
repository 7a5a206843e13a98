namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>How often one client sent one operation. Both are ids in the target's <see cref="UsageCatalog"/>.</summary>
internal readonly record struct RequestCount(int Operation, int Client, long Requests)
{
    public long Key => ((long)Operation << 32) | (uint)Client;
}

/// <summary>Lists of counts that are sorted by operation and client, and have each pair once.</summary>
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

    public static List<RequestCount> Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        var length = reader.Read7BitEncodedInt();
        var counts = new List<RequestCount>(length);
        for (var operation = 0; counts.Count < length;)
        {
            operation += reader.Read7BitEncodedInt();
            counts.Add(new RequestCount(operation, reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64()));
        }

        return counts;
    }

    private static void Append(List<RequestCount> counts, RequestCount count)
    {
        if (counts.Count > 0 && counts[^1].Key == count.Key)
            counts[^1] = count with { Requests = counts[^1].Requests + count.Requests };
        else
            counts.Add(count);
    }
}
