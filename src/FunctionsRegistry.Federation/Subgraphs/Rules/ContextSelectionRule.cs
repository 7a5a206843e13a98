using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// From every type that sets the context, the selection must lead to one value that fits the argument.
/// </summary>
internal sealed class ContextSelectionRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        foreach (var argument in field.ContextArguments)
            if (FindFirstFault(argument) is { } fault)
                errors.Report(
                    CompositionCodes.ContextInvalidSelection,
                    argument.Coordinate,
                    [argument],
                    $"@fromContext on `{argument.Coordinate}` {fault}"
                );
    }

    private static string? FindFault(ContextArgument argument, SubgraphType source)
    {
        if (argument.Parsed.Value is not { } selections)
            return $"has no valid selection after the context's name. {argument.Parsed.Errors[0].Message}";

        var fragments = selections.Selections.OfType<InlineFragment>().ToList();
        if (fragments.Count == 0)
            return FindFault(argument, selections, source);
        if (
            fragments.Count < selections.Selections.Length
            || fragments.DistinctBy(fragment => fragment.TypeCondition).Count() < fragments.Count
        )
            return "must select either one field, or one fragment for each type.";

        var matched = false;
        foreach (var fragment in fragments)
        {
            if (
                source.Subgraph.FindType(fragment.TypeCondition ?? "") is not { } type
                || !argument.Sources.Any(other => other.Overlaps(type))
            )
                return $"has a fragment on `{fragment.TypeCondition}`, which never sets the context. "
                    + "Remove the fragment.";
            if (type.Kind != TypeKind.Object)
                return $"has a fragment on `{type.Name}`, which is not an object type. "
                    + "Write one fragment for each of its object types, or select the field without a fragment.";
            if (FindFault(argument, fragment.SelectionSet, type) is { } fault)
                return fault;
            matched |= source.Overlaps(type);
        }

        return matched
            ? null
            : $"selects nothing from `{source.Name}`, which sets the context. Add `... on {source.Name} {{ }}`.";
    }

    private static string? FindFault(ContextArgument argument, SelectionSet selections, SubgraphType type)
    {
        if (SelectionChecker.FindFaults(selections, type) is [var fault, ..])
            return fault.Text;
        if (
            FieldUsage.Resolve(selections, type).Find(selected => selected.Field.Parent.IsInterfaceObject) is
            { } abstracted
        )
            return $"selects from the @interfaceObject `{abstracted.Field.Parent.Name}`. "
                + "Set the context on an object or an interface.";
        if (TypeOf(selections, type) is not { } selected)
            return "selects more than one value. Select one field at each level.";

        // The ancestor may be missing at run time, so the value is nullable whatever the field's type.
        return selected.AsNullable().IsAtLeastAsStrictAs(argument.Definition.Type)
            ? null
            : $"selects a `{selected.AsNullable()}`, but the argument is a `{argument.Definition.Type}`. "
                + "Give the argument that type.";
    }

    private static TypeReference? TypeOf(SelectionSet selections, SubgraphType type)
    {
        if (selections.Selections is not [FieldSelection selection])
            return null;
        if (type.FindField(selection.Name) is not { } field)
            return TypeReference.Named("String");
        if (selection.SelectionSet is null)
            return field.Definition.Type;
        return TypeOf(selection.SelectionSet, field.ReturnType!) is { } inner
            ? InLists(field.Definition.Type, inner)
            : null;
    }

    private static TypeReference InLists(TypeReference outer, TypeReference inner) =>
        outer.Item is null ? inner.AsNullable() : TypeReference.ListOf(InLists(outer.Item, inner));

    private static string? FindFirstFault(ContextArgument argument) =>
        argument.Sources.Select(source => FindFault(argument, source)).FirstOrDefault(fault => fault is not null);
}
