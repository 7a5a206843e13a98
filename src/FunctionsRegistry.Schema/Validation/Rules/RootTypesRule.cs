using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// Each root is an object type. One type may serve as several roots: the spec forbids that, but servers in use allow
/// it.
/// </summary>
internal sealed class RootTypesRule : ISchemaRule
{
    public void Check(ValidationContext context)
    {
        var site = new Site(context.Schema.Definition);
        foreach (var (operation, name, position) in context.Schema.Definition.Roots)
        {
            if (context.Schema.FindType(name) is not { } type)
                context.Report(
                    site,
                    position,
                    $"The {operation.Keyword()} root `{name}` is not defined. Define it, or correct the name."
                );
            else if (type.Kind != TypeKind.Object)
                context.Report(
                    new Site(type),
                    position,
                    $"The {operation.Keyword()} root `{name}` is {type.Kind.WithArticle()}. "
                        + "A root must be an object type."
                );
        }
    }
}
