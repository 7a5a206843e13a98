using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>A union lists defined object types, each once.</summary>
internal sealed class UnionMembersRule : ITypeRule
{
    public void Check(TypeDefinition type, ValidationContext context)
    {
        var site = new Site(type);
        foreach (var name in Repeats.In(type.UnionMembers, static name => name))
            if (!context.IsFull)
                context.Report(site, $"The union `{type.Name}` lists `{name}` twice. Remove one.");

        foreach (var name in type.UnionMembers)
        {
            if (context.IsFull)
                return;
            if (context.Schema.FindType(name) is not { } member)
                context.Report(
                    site,
                    $"The union `{type.Name}` lists the unknown type `{name}`. Define it, or correct the name."
                );
            else if (member.Kind != TypeKind.Object)
                context.Report(
                    site,
                    $"The union `{type.Name}` lists `{name}`, which is {member.Kind.WithArticle()}. "
                        + "A union can hold only object types."
                );
        }
    }
}
