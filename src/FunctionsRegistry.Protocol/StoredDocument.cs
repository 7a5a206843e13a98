using System.Text.Json.Serialization;

namespace FunctionsRegistry.Protocol;

/// <summary>
/// Anything that the registry keeps as JSON. Later releases must read it, so a property may be added but never renamed
/// or retyped. The API answers with some of these as they are, and a backup carries them all.
/// </summary>
internal record StoredDocument
{
    public const int CurrentFormat = 1;

    [JsonPropertyOrder(-1)]
    public int Format { get; init; } = CurrentFormat;

    /// <summary>
    /// An older release must not guess at what a newer one wrote: it could miss a field that hides something.
    /// </summary>
    public static void RequireKnown(int format)
    {
        if (format > CurrentFormat)
            throw Refusal.Unavailable(
                "STORAGE_FORMAT_TOO_NEW",
                $"Storage holds format {format}, and this release reads up to {CurrentFormat}. Deploy the newer release again."
            );
    }
}
