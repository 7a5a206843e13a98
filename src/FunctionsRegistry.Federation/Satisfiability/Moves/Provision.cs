using FunctionsRegistry.Federation.FieldSets;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>What the <c>@provides</c> on the way to a value add to it. <see cref="Atlas"/> makes each once.</summary>
/// <param name="selections">For an object type, fields only: its fragments are already spread.</param>
internal sealed class Provision(ImmutableArray<Selection> selections)
{
    public static readonly Provision Nothing = new([]);

    private readonly ILookup<string, FieldSelection> fields = selections
        .OfType<FieldSelection>()
        .ToLookup(field => field.Name);

    public ImmutableArray<Selection> Selections => selections;

    public bool Has(string field) => !selections.IsEmpty && fields.Contains(field);

    /// <summary>What is provided on the value of a field.</summary>
    public ImmutableArray<Selection> Under(string field) =>
        Has(field) ? [.. fields[field].SelectMany(selection => selection.SelectionSet?.Selections ?? [])] : [];
}
