using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// Works out which fields a subgraph's field sets and interfaces depend on. What does not resolve is left to the rules.
/// </summary>
internal static class FieldUsage
{
    public static void Mark(SubgraphSchema subgraph)
    {
        foreach (var set in subgraph.FieldSets)
        {
            if (set is { Parsed.Value: { } selections, Target: { } target })
                Collect(selections, target, null, set.Selected);
            Mark(set.Selected, UseOf(set));
            if (set.IsOnExtension)
                MarkBorrowed(set);
        }

        var hasContexts = subgraph.Uses(FederationSpec.FromContext);
        foreach (var type in subgraph.Types)
        {
            foreach (var name in type.Definition.Interfaces)
                if (subgraph.FindType(name) is { } implemented)
                    MarkImplemented(type, implemented);
            if (hasContexts)
                foreach (var field in type.Fields)
                    MarkContextSources(field);
        }
    }

    /// <summary>The fields that a selection names at any depth.</summary>
    public static List<SelectedField> Resolve(SelectionSet selections, SubgraphType type)
    {
        var selected = new List<SelectedField>();
        Collect(selections, type, null, selected);
        return selected;
    }

    /// <summary>For a field of an interface, the same field in each object that implements it.</summary>
    public static IEnumerable<SubgraphField> Implementations(SubgraphField field) =>
        field.Parent.Kind != TypeKind.Interface
            ? []
            : field.Parent.PossibleTypes.Select(type => type.FindField(field.Name)).OfType<SubgraphField>();

    private static FieldUses UseOf(FieldSet set) =>
        set.Kind switch
        {
            FederationSpec.Requires => FieldUses.Required,
            FederationSpec.Provides => FieldUses.Provided,
            _ => FieldUses.Key,
        };

    private static void Collect(
        SelectionSet selections,
        SubgraphType type,
        SelectedField? enclosing,
        List<SelectedField> selected
    )
    {
        foreach (var selection in selections.Selections)
        {
            if (
                selection is InlineFragment fragment
                && type.Subgraph.FindType(fragment.TypeCondition ?? type.Name) is { } narrowed
            )
            {
                Collect(fragment.SelectionSet, narrowed, enclosing, selected);
            }
            else if (selection is FieldSelection named && type.FindField(named.Name) is { } field)
            {
                selected.Add(new SelectedField(named, field, enclosing));
                if (named.SelectionSet is { } nested && field.ReturnType is { } returned)
                    Collect(nested, returned, selected[^1], selected);
            }
        }
    }

    private static void Mark(List<SelectedField> selected, FieldUses use)
    {
        foreach (var (_, field, _) in selected)
        {
            if (field.Uses.HasFlag(use))
                continue;
            field.Uses |= use;
            foreach (var implementation in Implementations(field))
                implementation.Uses |= use;
        }
    }

    /// <summary>In Federation 1, a nested key does not borrow from an entity that the subgraph defines.</summary>
    private static void MarkBorrowed(FieldSet key) =>
        Mark(
            key.Subgraph.Dialect.IsFederation1
                ? key.Selected.FindAll(selected =>
                    selected.Field.Parent is var type && (type == key.Owner || type.IsExtension || type.Keys.Count == 0)
                )
                : key.Selected,
            FieldUses.ExtensionKey
        );

    private static void MarkImplemented(SubgraphType type, SubgraphType implemented)
    {
        foreach (var field in implemented.Fields)
            type.FindField(field.Name)?.Uses |= FieldUses.Interface;
    }

    private static void MarkContextSources(SubgraphField field)
    {
        field.ContextArguments = ContextArgument.Of(field);
        foreach (var argument in field.ContextArguments)
            if (argument.Parsed.Value is { } selections)
                foreach (var source in argument.Sources)
                    Mark(Resolve(selections, source), FieldUses.Context);
    }
}
