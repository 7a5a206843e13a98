using FunctionsRegistry.Core.Features.Browsing;
using FunctionsRegistry.Core.Model;

namespace FunctionsRegistry.Web.Code;

/// <summary>A schema's text by its hash. It is read only if nothing has been worked out from it yet.</summary>
internal sealed record SdlText(string Hash, Func<Task<string>> ReadAsync);

internal static class StoredTexts
{
    public static SdlText? TextOf(this BrowseWorkflow browsing, TargetAccess access, string? hash) =>
        hash is null ? null : new SdlText(hash, async () => (await browsing.ReadAsync(access, hash)).ToText());

    /// <summary>Null when there is no such version, or it has no such service.</summary>
    public static SdlText? TextOf(
        this BrowseWorkflow browsing,
        TargetAccess access,
        SchemaVersion? version,
        string service
    ) => browsing.TextOf(access, version?.Services.FirstOrDefault(record => record.Name == service)?.Sdl);
}
