using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// Collects changes, up to a number of each severity. Two large schemas can differ in millions of places, so the rest
/// become one entry that counts them: the verdict stays right, and the memory small.
/// </summary>
internal sealed class ChangeList(int mostOfEachSeverity)
{
    private readonly List<SchemaChange> listed = [];
    private readonly (int Count, UInt128 Digest)[] tallies = new (int, UInt128)[
        Enum.GetValues<ChangeSeverity>().Length
    ];

    public void Add(SchemaChange change)
    {
        ref var tally = ref tallies[(int)change.Severity];
        if (++tally.Count <= mostOfEachSeverity)
            listed.Add(change);
        else
            tally.Digest += BinaryPrimitives.ReadUInt128BigEndian(
                SHA256.HashData(MemoryMarshal.AsBytes(change.Message.AsSpan()))
            );
    }

    /// <summary>The most severe first, then by coordinate.</summary>
    public ImmutableArray<SchemaChange> Sorted() =>
        [
            .. listed
                .Concat(Unlisted())
                .OrderBy(change => change.Severity)
                .ThenBy(change => change.Count is not null)
                .ThenBy(change => change.Coordinate, StringComparer.Ordinal)
                .ThenBy(change => change.Type, StringComparer.Ordinal)
                .ThenBy(change => change.Message, StringComparer.Ordinal),
        ];

    /// <summary>The digest makes an approval of such an entry hold for exactly the changes behind it.</summary>
    private IEnumerable<SchemaChange> Unlisted() =>
        from severity in Enum.GetValues<ChangeSeverity>()
        let tally = tallies[(int)severity]
        let rest = tally.Count - mostOfEachSeverity
        where rest > 0
        select new SchemaChange(
            ChangeKind.MoreChanges,
            severity,
            "",
            $"{rest} more changes of this severity are not listed (digest `{tally.Digest:x32}`)."
        )
        {
            Count = rest,
        };
}
