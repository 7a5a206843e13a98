using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.FieldSets;

/// <summary>Parses each text once: most keys of a graph are the same few.</summary>
internal sealed class FieldSetCache
{
    private readonly Dictionary<string, Result<SelectionSet>> parsed = [];

    /// <summary>The same text gives the same object.</summary>
    public Result<SelectionSet> Parse(string text)
    {
        if (!parsed.TryGetValue(text, out var result))
            parsed[text] = result = FieldSetParser.Parse(text);
        return result;
    }
}
