using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// A type implements defined interfaces other than itself, each once, along with all that they implement.
/// </summary>
internal sealed class ImplementedInterfacesRule : ITypeRule
{
    public void Check(TypeDefinition type, ValidationContext context)
    {
        var site = new Site(type);
        foreach (var name in Repeats.In(type.Interfaces, static name => name))
            if (!context.IsFull)
                context.Report(site, $"`{type.Name}` implements `{name}` twice. Remove one.");

        foreach (var name in type.Interfaces)
        {
            if (context.IsFull)
                return;
            if (context.Schema.FindType(name) is not { } implemented)
                context.Report(
                    site,
                    $"`{type.Name}` implements the unknown interface `{name}`. Define it, or correct the name."
                );
            else if (implemented.Kind != TypeKind.Interface)
                context.Report(
                    site,
                    $"`{type.Name}` implements `{name}`, which is {implemented.Kind.WithArticle()}. "
                        + "Only an interface can be implemented."
                );
            else if (name == type.Name)
                context.Report(site, $"`{type.Name}` implements itself. Remove it from its own list.");
            else
                CheckInherited(type, implemented, context);
        }
    }

    private static void CheckInherited(TypeDefinition type, TypeDefinition implemented, ValidationContext context)
    {
        foreach (var inherited in implemented.Interfaces)
        {
            if (context.IsFull || context.Members.Contains(type.Interfaces, inherited))
                continue;
            context.Report(
                new Site(type),
                inherited == type.Name
                    ? $"`{type.Name}` and `{implemented.Name}` implement each other. Remove one of the two."
                    : $"`{type.Name}` implements `{implemented.Name}`, so it must also implement `{inherited}`. "
                        + "Add it to the list."
            );
        }
    }
}
