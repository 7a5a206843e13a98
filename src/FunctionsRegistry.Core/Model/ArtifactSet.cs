namespace FunctionsRegistry.Core.Model;

/// <summary>
/// The artifacts that one version made of the full graph or of one contract. They are served together or not at all.
/// </summary>
/// <param name="Hashes">By the artifact's name.</param>
internal sealed record ArtifactSet(Guid VersionId, int Number, ImmutableSortedDictionary<string, string> Hashes);
