using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Protocol.Bodies;

internal sealed record ComposeRequest(ImmutableArray<ComposeService?>? Services, ContractDefinition? Contract = null);

internal sealed record ComposeService(string? Name, string? Sdl, string? Url = null);

internal sealed record ComposerRequest(string? Url = null, string? Secret = null);
