namespace FunctionsRegistry.Core.Model;

/// <summary>The outcome of a call that creates or replaces.</summary>
internal sealed record Saved<T>(T Value, bool IsNew);
