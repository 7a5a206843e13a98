using FunctionsRegistry.Federation.FieldSets;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>Something that the way to a value has settled, and that a field further down may depend on.</summary>
internal abstract record Fact
{
    public static readonly ImmutableHashSet<Fact> None = [];
}

/// <summary>The label of a progressive <c>@override</c> is on, or off, for the whole query.</summary>
internal sealed record LabelSetting(string Label, bool IsOn) : Fact;

/// <summary>A <c>@fromContext</c> argument. As a fact: an ancestor has supplied its value.</summary>
/// <param name="Context">
/// The supergraph's name for the context: the service's name, two underscores, and the user's name.
/// </param>
internal sealed record ContextValue(string Context, SelectionSet Selection) : Fact;
