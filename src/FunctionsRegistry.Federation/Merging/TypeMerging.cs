using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// Chooses one type where subgraphs declare several. A result must cover what any may return; an input must satisfy
/// them all.
/// </summary>
internal static class TypeMerging
{
    public static TypeReference? Widest(List<SubgraphField> fields, GraphGroups graph)
    {
        var widest = fields[0].Definition.Type;
        if (fields.Count == 1)
            return widest;

        foreach (var field in fields)
            if (IsSubtype(widest, field.Definition.Type, graph))
                widest = field.Definition.Type;
        foreach (var field in fields)
            if (!IsSubtype(field.Definition.Type, widest, graph))
                return null;
        return IsStandInAmongOthers(widest.Name, fields) ? null : widest;
    }

    public static TypeReference? Strictest(List<Declared<InputValueDefinition>> inputs)
    {
        var strictest = inputs[0].Definition.Type;
        foreach (var input in inputs)
            if (input.Definition.Type.IsAtLeastAsStrictAs(strictest))
                strictest = input.Definition.Type;
        foreach (var input in inputs)
            if (!strictest.IsAtLeastAsStrictAs(input.Definition.Type))
                return null;
        return strictest;
    }

    public static bool IsSubtype(TypeReference type, TypeReference of, GraphGroups graph) =>
        (type.IsNonNull || !of.IsNonNull)
        && (type.Item, of.Item) switch
        {
            ({ } item, { } ofItem) => IsSubtype(item, ofItem, graph),
            (null, null) => type.Name == of.Name || graph.FindType(of.Name)?.HasSubtype(type.Name) == true,
            _ => false,
        };

    /// <summary>An <c>@interfaceObject</c> is an object to its subgraph, and covers no other type.</summary>
    private static bool IsStandInAmongOthers(string name, List<SubgraphField> fields)
    {
        var hasOthers = false;
        foreach (var field in fields)
        {
            if (field.Definition.Type.Name != name)
                hasOthers = true;
            else if (field.ReturnType?.IsInterfaceObject != true)
                return false;
        }

        return hasOthers;
    }
}
