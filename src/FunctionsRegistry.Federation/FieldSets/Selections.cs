using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.FieldSets;

/// <summary>
/// What a <c>@key</c>, <c>@requires</c>, <c>@provides</c> or <c>@fromContext</c> selects. Prints without outer braces.
/// </summary>
internal sealed class SelectionSet(ImmutableArray<Selection> selections)
{
    public ImmutableArray<Selection> Selections { get; } = selections;

    public override string ToString() => FieldSetPrinter.Print(this);
}

internal abstract record Selection
{
    public ImmutableArray<Directive> Directives { get; init; } = [];
}

internal sealed record FieldSelection(string Name) : Selection
{
    public string? Alias { get; init; }

    public ImmutableArray<NamedValue> Arguments { get; init; } = [];

    /// <summary>Null when no braces follow the field.</summary>
    public SelectionSet? SelectionSet { get; init; }
}

/// <param name="TypeCondition">Null for a bare <c>... { }</c>.</param>
internal sealed record InlineFragment(string? TypeCondition, SelectionSet SelectionSet) : Selection;
