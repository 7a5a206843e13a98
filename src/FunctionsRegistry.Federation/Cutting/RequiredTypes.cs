using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Cutting;

/// <summary>
/// Finds the visible fields whose <c>@requires</c> selects from a hidden type. Hive Gateway's JavaScript planner drops
/// such a type from its schema, and then cannot fetch its fields from another service.
/// </summary>
internal sealed class RequiredTypes(Supergraph supergraph, Visibility visibility)
{
    private readonly FieldSetCache fieldSets = new();

    public IEnumerable<Diagnostic> FindHidden() =>
        from type in supergraph.Model.Types
        from field in type.Fields
        where supergraph.RequiresOf(field).Any() && IsShown(type, field)
        let hidden = TypesRequiredBy(type, field).FirstOrDefault(IsHidden)
        where hidden is not null
        let coordinate = Coordinates.Member(type.Name, field.Name)
        select new Diagnostic(
            ContractCodes.RequiresHiddenType,
            $"`{coordinate}` requires fields of the hidden `{hidden.Name}`, "
                + "so Hive Gateway's JavaScript planner may answer null for it. "
                + $"Hide only fields of `{hidden.Name}` and keep the type visible, or hide `{coordinate}` too."
        )
        {
            Coordinate = coordinate,
        };

    private bool IsHidden(TypeDefinition type) => visibility.IsMarked(visibility.Table.FindType(type.Name));

    private bool IsShown(TypeDefinition type, FieldDefinition field) =>
        !visibility.IsHidden(visibility.Table.FindMember(visibility.Table.FindType(type.Name), field.Name));

    /// <summary>
    /// The types that the field's requirements select from, and those that the required fields' own do.
    /// </summary>
    private IEnumerable<TypeDefinition> TypesRequiredBy(TypeDefinition owner, FieldDefinition field)
    {
        var followed = new HashSet<FieldDefinition>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<(TypeDefinition Type, SelectionSet Selected)>();
        Follow(owner, field);
        while (pending.TryPop(out var next))
        {
            yield return next.Type;
            foreach (var selection in next.Selected.Selections)
            {
                if (selection is InlineFragment fragment)
                {
                    Enter(fragment.TypeCondition ?? next.Type.Name, fragment.SelectionSet);
                }
                else if (selection is FieldSelection selected && next.Type.Fields.Find(selected.Name) is { } required)
                {
                    Follow(next.Type, required);
                    Enter(required.Type.Name, selected.SelectionSet);
                }
            }
        }

        void Follow(TypeDefinition type, FieldDefinition requiring)
        {
            foreach (var text in followed.Add(requiring) ? supergraph.RequiresOf(requiring) : [])
                Enter(type.Name, fieldSets.Parse(text).Value);
        }

        void Enter(string typeName, SelectionSet? selected)
        {
            if (selected is not null && supergraph.Model.FindType(typeName) is { } type)
                pending.Push((type, selected));
        }
    }
}
