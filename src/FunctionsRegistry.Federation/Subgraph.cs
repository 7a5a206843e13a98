using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation;

/// <summary>One service of a federated graph.</summary>
/// <param name="Name">What <c>@override(from:)</c>, errors and the gateway call the service.</param>
/// <param name="Sdl">Its schema, as written or as its <c>_service { sdl }</c> field gives it.</param>
/// <param name="Url">Where a gateway reaches it.</param>
public sealed record Subgraph(string Name, string Sdl, string? Url = null)
{
    /// <summary>The SDL as a caller has already parsed it.</summary>
    internal SchemaDocument? Document { get; init; }

    /// <param name="names">The names met so far, when several texts are read together.</param>
    internal Result<SchemaDocument> Parse(int maxDepth, HashSet<string>? names = null) =>
        Document is { } parsed ? parsed : SchemaParser.Parse(Sdl, maxDepth, names);
}
