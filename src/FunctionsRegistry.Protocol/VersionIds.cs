using System.Buffers.Binary;

namespace FunctionsRegistry.Protocol;

/// <summary>
/// A version's id is a random UUID that ends in the version's number, so it leads to the version's blob without an
/// index.
/// </summary>
internal static class VersionIds
{
    /// <summary>Stands for a target's newest version wherever a route takes an id.</summary>
    public const string Latest = "latest";

    public static Guid Create(int number)
    {
        var bytes = Guid.NewGuid().ToByteArray();
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(12), number);
        return new Guid(bytes);
    }

    public static int NumberOf(Guid id) => BinaryPrimitives.ReadInt32BigEndian(id.ToByteArray().AsSpan(12));
}
