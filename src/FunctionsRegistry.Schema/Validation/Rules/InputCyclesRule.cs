using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>An input cannot need itself through non-null fields, since no value of it would end.</summary>
internal sealed class InputCyclesRule : ISchemaRule
{
    public void Check(ValidationContext context)
    {
        if (context.Schema.Types.Any(type => type.InputFields.Any(Needs)))
            Search(context);
    }

    private static void Search(ValidationContext context)
    {
        var schema = context.Schema;
        foreach (var cycle in Cycles.In(schema.Types.Where(type => type.InputFields.Any(Needs)), NeededBy))
        {
            if (context.IsFull)
                return;
            var fields = cycle.Select(
                (type, i) =>
                    new Site(
                        type.InputFields.First(field =>
                            Needs(field) && field.Type.Name == cycle[(i + 1) % cycle.Count].Name
                        ),
                        type
                    )
            );
            var path = Wording.Excerpt(string.Join(" -> ", fields.Select(field => field.Coordinate)));
            context.Report(
                fields.First(),
                $"`{cycle[0].Name}` needs itself through non-null fields (`{path}`), so no value of it can be written. "
                    + "Make one of them nullable or a list."
            );
        }

        IEnumerable<TypeDefinition> NeededBy(TypeDefinition type) =>
            type
                .InputFields.Where(Needs)
                .Select(field => schema.FindType(field.Type.Name))
                .OfType<TypeDefinition>()
                .Where(needed => needed.Kind == TypeKind.InputObject);
    }

    private static bool Needs(InputValueDefinition field) =>
        field.Type is { IsNonNull: true, Item: null } && !BuiltIns.IsScalar(field.Type.Name);
}
