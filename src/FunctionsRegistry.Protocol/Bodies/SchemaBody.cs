using System.Text.Json;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>The JSON form of a publish or a check.</summary>
internal sealed record SchemaBody(
    string? Sdl = null,
    string? Service = null,
    string? Url = null,
    JsonElement? Metadata = null,
    ImmutableArray<ServiceBody?>? Services = null,
    string? Author = null,
    string? Commit = null,
    string? ContextId = null,
    bool? AllowInvalid = null,
    bool? FailOnBreaking = null,
    bool? Wait = null,
    bool? Introspected = null
);

/// <summary>
/// One of several services. Its name may be given as <c>name</c> or, as for a lone one, as <c>service</c>.
/// </summary>
/// <param name="Introspected">Whether the schema may have lost its marks to introspection.</param>
internal sealed record ServiceBody(
    string? Sdl,
    string? Name = null,
    string? Service = null,
    string? Url = null,
    JsonElement? Metadata = null,
    bool? Introspected = null
);
