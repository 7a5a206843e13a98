using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Guard.Planning;

/// <summary>
/// Widens the elements that a request names to those that it may use: their types, the types that hold them, and the
/// same field or argument on every object that may answer, and on all the interfaces of those objects. Without that, an
/// interface would be a way round a restriction.
/// </summary>
internal static class ElementReach
{
    public static HashSet<int> Of(OperationSchema schema, IEnumerable<int> named)
    {
        var table = schema.Table;
        var reached = new HashSet<int>();
        foreach (var id in named)
        {
            var owner = table.OwnerOf(id);
            UseWithPromises(id);
            if (owner != id && table[owner] is TypeDefinition { IsAbstract: true })
                foreach (var implementer in schema.PossibleTypesOf(owner))
                    UseWithPromises(table.CounterpartIn(id, implementer));
        }

        reached.RemoveWhere(id => !schema.IsIntrospectable(id) || IsBuiltIn(table[table.OwnerOf(id)]));
        return reached;

        void UseWithPromises(int id)
        {
            if (id == ElementTable.None)
                return;
            foreach (var used in table.PromisesOf(id).Append(id))
                reached.UnionWith([used, table.OwnerOf(used), table.TypeOf(used)]);
        }
    }

    private static bool IsBuiltIn(Element definition) =>
        definition is DirectiveDefinition
            ? BuiltIns.IsDirective(definition.Name)
            : BuiltIns.IsScalar(definition.Name) || MetaFields.IsMeta(definition.Name);
}
