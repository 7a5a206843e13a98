using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Protocol.Bodies;

internal sealed record ComposeRequest(ImmutableArray<ComposeService?>? Services, ContractDefinition? Contract = null);

internal sealed record ComposeService(string? Name, string? Sdl, string? Url = null);

internal sealed record ComposerRequest(string? Url = null, string? Secret = null);

/// <summary>The secret is never given back.</summary>
internal sealed record ComposerView(Uri Url);

internal sealed record ComposeAnswer(string? Type, ComposeResult? Result);

internal sealed record ComposeResult(string? Supergraph, string? Sdl, ImmutableArray<ComposeError?>? Errors);

internal sealed record ComposeError(string? Message, string? Source, string? Code)
{
    public string? Coordinate { get; init; }

    public ImmutableArray<string>? Services { get; init; }

    public int? Line { get; init; }

    public int? Column { get; init; }
}
