namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// A place in a text, counted from 1. The default value stands for an element that was not read from text.
/// </summary>
internal readonly record struct SourcePosition(int Line, int Column)
{
    public bool IsKnown => Line > 0;
}
