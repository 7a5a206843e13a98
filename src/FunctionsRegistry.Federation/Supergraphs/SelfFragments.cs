using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Apollo Gateway does not start on a <c>@provides</c> with a fragment on the type that it already stands in.
/// </summary>
internal static class SelfFragments
{
    /// <summary>The provided fields, with each such fragment replaced by what it selects.</summary>
    /// <param name="fields">The text of <paramref name="provides"/>, or a part of it.</param>
    public static string? Unwrap(string? fields, FieldSet? provides)
    {
        if (fields is null || !fields.Contains("...", StringComparison.Ordinal) || provides?.Target is not { } target)
            return fields;

        var schema = provides.Subgraph.Model;
        var unwrapsAny = false;
        var unwrapped = In(target.Name, FieldSetParser.Parse(fields).Value!);
        return unwrapsAny ? unwrapped.ToString() : fields;

        SelectionSet In(string? type, SelectionSet set) =>
            new([.. set.Selections.SelectMany(selection => Replace(type, selection))]);

        ImmutableArray<Selection> Replace(string? type, Selection selection)
        {
            switch (selection)
            {
                case InlineFragment fragment when fragment.TypeCondition == type:
                    unwrapsAny = true;
                    return In(type, fragment.SelectionSet).Selections;
                case InlineFragment fragment:
                    return [fragment with { SelectionSet = In(fragment.TypeCondition ?? type, fragment.SelectionSet) }];
                case FieldSelection { SelectionSet: { } nested } field:
                    var returned = schema.FindType(type ?? "")?.Fields.Find(field.Name)?.Type.Name;
                    return [field with { SelectionSet = In(returned, nested) }];
                default:
                    return [selection];
            }
        }
    }
}
