using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>How the schema that one audience is shown changed.</summary>
internal sealed record ShownDelta(List<ElementKey> Added, ElementSet Removed)
{
    public static ShownDelta None => new([], new ElementSet());

    public static ShownDelta Between(SchemaModel older, SchemaModel newer)
    {
        var delta = None;
        ElementPairs.Walk(older, newer, (old, element, key) =>
        {
            if (old is null)
                delta.Added.Add(key);
            else if (element is null)
                delta.Removed.Add(key);
        });
        return delta;
    }
}
