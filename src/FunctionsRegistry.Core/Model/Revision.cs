using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model;

/// <param name="Service">Null in a single graph.</param>
internal sealed record Revision(string? Service, string Name, string Sha256, DateTimeOffset CreatedAt, string Sdl)
    : StoredDocument
{
    /// <summary>It was pushed as introspection, and so has lost its marks.</summary>
    public bool IsIntrospected { get; init; }
}
