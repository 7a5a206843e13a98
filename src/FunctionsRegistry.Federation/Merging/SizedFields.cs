using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// Apollo Gateway gives a field's <c>@listSize</c> to every subgraph that has the field, and fails if one lacks a list
/// that it sizes.
/// </summary>
internal static class SizedFields
{
    /// <summary>The names in <c>sizedFields</c> that some subgraph with the field does not have.</summary>
    public static List<string> MissingSomewhere(FieldGroup field) =>
        [
            .. field
                .Sources.SelectMany(declared =>
                    declared.Find(FederationSpec.ListSize)?.StringsArgument("sizedFields") ?? []
                )
                .Distinct()
                .Where(name =>
                    field.Sources.Exists(declared =>
                        Stays(declared, field.Parent.Graph) && !HasList(declared, name, field.Parent.Graph)
                    )
                ),
        ];

    private static bool HasList(SubgraphField declared, string name, GraphGroups graph) =>
        declared.ReturnType?.FindField(name) is { Definition.Type.Item: not null } list && Stays(list, graph);

    private static bool Stays(SubgraphField declared, GraphGroups graph) =>
        declared.Uses != FieldUses.None
        || (!declared.IsExternal && graph.GroupOf(declared).OverriderOf(declared) is not { OverrideLabel: null });
}
