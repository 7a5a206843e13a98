using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// A type has each field of its interfaces, in a form that can stand in for it. The spec also wants a field deprecated
/// only if the interface's is; large public schemas break that, so it is not checked.
/// https://spec.graphql.org/September2025/#IsValidImplementation()
/// </summary>
internal sealed class InterfaceFieldsRule : ITypeRule
{
    public void Check(TypeDefinition type, ValidationContext context)
    {
        foreach (var name in type.Interfaces)
        {
            if (context.Schema.FindType(name) is not { Kind: TypeKind.Interface } implemented)
                continue;
            foreach (var promised in implemented.Fields)
            {
                if (context.IsFull)
                    return;
                if (context.Members.Find(type.Fields, promised.Name) is { } field)
                    CheckField(type, field, implemented, promised, context);
                else
                    context.Report(
                        new Site(type),
                        $"`{type.Name}` implements `{name}` but lacks its field `{name}.{promised.Name}`. "
                            + $"Add `{promised.Name}: {promised.Type}`."
                    );
            }
        }
    }

    private static void CheckField(
        TypeDefinition type,
        FieldDefinition field,
        TypeDefinition implemented,
        FieldDefinition promised,
        ValidationContext context
    )
    {
        Site site = new(field, type),
            source = new(promised, implemented);
        if (!IsSubtype(field.Type, promised.Type, context))
            context.Report(
                site,
                $"`{site.Coordinate}` returns `{field.Type}`, but `{source.Coordinate}` promises `{promised.Type}`. "
                    + "Return that type or a subtype of it."
            );

        foreach (var expected in promised.Arguments)
        {
            if (context.IsFull)
                return;
            if (context.Members.Find(field.Arguments, expected.Name) is not { } argument)
                context.Report(
                    site,
                    $"`{site.Coordinate}` lacks the argument `{source.Child(expected).Coordinate}`. "
                        + $"Add `{expected.Name}: {expected.Type}`."
                );
            else if (argument.Type != expected.Type)
                context.Report(
                    site.Child(argument),
                    $"`{site.Child(argument).Coordinate}` takes `{argument.Type}`, "
                        + $"but `{source.Child(expected).Coordinate}` takes `{expected.Type}`. Use the same type."
                );
        }

        foreach (var required in context.Members.Required(field.Arguments))
            if (!context.IsFull && context.Members.Find(promised.Arguments, required.Name) is null)
                context.Report(
                    site.Child(required),
                    $"`{site.Child(required).Coordinate}` is required, but `{source.Coordinate}` has no such argument. "
                        + "Make it optional, or add it to the interface."
                );
    }

    private static bool IsSubtype(TypeReference actual, TypeReference promised, ValidationContext context)
    {
        if (promised.IsNonNull && !actual.IsNonNull)
            return false;
        if (actual.Item is not null || promised.Item is not null)
            return actual.Item is not null
                && promised.Item is not null
                && IsSubtype(actual.Item, promised.Item, context);

        // An unknown type is another rule's to report.
        return actual.Name == promised.Name
            || context.Schema.FindType(actual.Name) is not { } subtype
            || context.Schema.FindType(promised.Name) is not { } supertype
            || context.Members.Contains(supertype.UnionMembers, subtype.Name)
            || context.Members.Contains(subtype.Interfaces, supertype.Name);
    }
}
