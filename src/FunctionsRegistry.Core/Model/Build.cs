using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model;

/// <summary>
/// The artifacts that the trigger made of one version's contracts, by the contract's id. Written once, after its texts.
/// </summary>
internal sealed record Build(ImmutableDictionary<Guid, ArtifactSet> Contracts) : StoredDocument;
