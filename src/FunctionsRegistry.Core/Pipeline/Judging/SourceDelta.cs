using FunctionsRegistry.Federation;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>How the whole graph changed, with all that it hides. This tells a new element from one that was only hidden.</summary>
internal sealed record SourceDelta(ElementDelta Elements, List<LoosenedAccess> Loosened)
{
    public static SourceDelta None => new(ElementDelta.None, []);

    /// <param name="older">A supergraph, or a single schema with its <c>@inaccessible</c> elements.</param>
    public static SourceDelta Between(SchemaModel older, Composition composition)
    {
        var (elements, loosened) = LoosenedAccess.Between(
            older,
            composition.Federated?.SupergraphSchema ?? composition.Source.Schema
        );
        return new SourceDelta(elements, loosened);
    }
}
