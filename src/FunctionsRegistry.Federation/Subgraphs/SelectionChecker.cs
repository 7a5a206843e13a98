using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <param name="Text">Continues a sentence whose subject is the directive.</param>
internal readonly record struct SelectionFault(string Text, bool IsKnownDirective = false);

/// <summary>Checks a selection against a subgraph's types. The parser has bounded its depth.</summary>
internal static class SelectionChecker
{
    public static List<SelectionFault> FindFaults(SelectionSet selections, SubgraphType type)
    {
        var faults = new List<SelectionFault>();
        Check(selections, type, faults);
        return faults;
    }

    private static void Check(SelectionSet selections, SubgraphType type, List<SelectionFault> faults)
    {
        foreach (var selection in selections.Selections)
        {
            foreach (var directive in selection.Directives)
                faults.Add(
                    new(
                        $"applies `@{directive.Name}` inside its selection. Remove that directive.",
                        IsKnown(directive, type.Subgraph)
                    )
                );

            var fault = selection is FieldSelection field
                ? Check(field, type, faults)
                : Check((InlineFragment)selection, type, faults);
            if (fault is not null)
                faults.Add(new(fault));
        }
    }

    private static bool IsKnown(Directive directive, SubgraphSchema subgraph) =>
        subgraph.Model.FindDirective(directive.Name) is not null
        || subgraph.Dialect.SpecNameOf(directive.Name) is not null;

    private static string? Check(FieldSelection selection, SubgraphType type, List<SelectionFault> faults)
    {
        if (selection.Alias is not null)
            return $"gives `{selection.Name}` the alias `{selection.Alias}`. Remove the alias.";
        if (selection is { Name: "__typename", SelectionSet: null })
            return null;
        if (type.FindField(selection.Name) is not { } field)
            return $"selects `{type.Name}.{selection.Name}`, which this service does not have. "
                + "Correct the name, or declare the field (as @external, if another service resolves it).";
        if (field.ReturnType is not { Definition.IsLeaf: false } returned)
            return selection.SelectionSet is null
                ? null
                : $"selects inside `{field.Coordinate}`, but `{field.Definition.Type}` has no fields. "
                    + "Remove the braces.";
        if (selection.SelectionSet is null)
            return $"selects `{field.Coordinate}` without any field of `{returned.Name}`. "
                + $"Write `{field.Name} {{ ... }}`.";

        Check(selection.SelectionSet, returned, faults);
        return null;
    }

    private static string? Check(InlineFragment fragment, SubgraphType type, List<SelectionFault> faults)
    {
        if (
            type.Subgraph.FindType(fragment.TypeCondition ?? type.Name)
            is not { Definition: { IsOutput: true, IsLeaf: false } } narrowed
        )
            return $"has a fragment on `{fragment.TypeCondition}`, which is not an object, "
                + "interface or union of this service. Correct the name.";
        if (!type.Overlaps(narrowed))
            return $"has a fragment on `{narrowed.Name}`, which a `{type.Name}` can never be. Remove the fragment.";

        Check(fragment.SelectionSet, narrowed, faults);
        return null;
    }
}
