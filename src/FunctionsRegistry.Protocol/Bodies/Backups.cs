namespace FunctionsRegistry.Protocol.Bodies;

/// <param name="Format">The newest storage format that the page can hold.</param>
internal sealed record ExportedPage(int Format, BackupPage Page, string? NextCursor);

/// <summary>Some of one store's blobs or rows.</summary>
internal sealed record BackupPage(
    string? Store,
    ImmutableArray<RawBlob>? Blobs = null,
    ImmutableArray<RawRow>? Rows = null
)
{
    /// <summary>Few enough storage calls to end well inside the host's 230 seconds.</summary>
    public const int MaxItems = 500;

    internal int Count => (Blobs?.Length ?? 0) + (Rows?.Length ?? 0);
}

/// <summary>A blob as it is stored, or one piece of a blob that is too large for a request.</summary>
internal sealed record RawBlob(
    string Name,
    ReadOnlyMemory<byte> Data,
    string? ContentType,
    string? ContentEncoding,
    ImmutableSortedDictionary<string, string>? Metadata
)
{
    public BlobPiece? Piece { get; init; }
}

/// <param name="Index">From zero. Pieces are written in order, and the last one makes the blob.</param>
internal sealed record BlobPiece(int Index, int Count);

/// <summary>A row as it is stored, whatever document it holds.</summary>
internal sealed record RawRow(string Partition, string Row, ImmutableSortedDictionary<string, string> Properties);

/// <param name="Stores">Those that the backup holds.</param>
internal sealed record RestoreRequest(int? Format, ImmutableArray<string>? Stores);

/// <param name="Finished">This backup has been restored here before, and there is nothing to send.</param>
/// <param name="Order">The order in which to send the stores.</param>
internal sealed record RestorePlan(bool Finished, ImmutableArray<string> Order, int RequestBytes);
