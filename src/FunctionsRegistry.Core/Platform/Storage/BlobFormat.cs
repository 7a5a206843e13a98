using System.Globalization;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>A blob that is not JSON carries its format version in its metadata.</summary>
internal static class BlobFormat
{
    private const string Key = "format";

    public static Dictionary<string, string> NewMetadata() =>
        new() { [Key] = StoredDocument.CurrentFormat.ToString(CultureInfo.InvariantCulture) };

    public static void RequireKnown(IDictionary<string, string> metadata)
    {
        if (metadata.TryGetValue(Key, out var format))
            StoredDocument.RequireKnown(int.Parse(format, CultureInfo.InvariantCulture));
    }
}
