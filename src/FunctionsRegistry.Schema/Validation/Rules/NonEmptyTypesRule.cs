using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>Every type but a scalar has at least one member.</summary>
internal sealed class NonEmptyTypesRule : ITypeRule
{
    public void Check(TypeDefinition type, ValidationContext context)
    {
        if (type is not { Kind: not TypeKind.Scalar, Fields: [], InputFields: [], EnumValues: [], UnionMembers: [] })
            return;

        var members = type.Kind switch
        {
            TypeKind.Enum => "values",
            TypeKind.Union => "members",
            _ => "fields",
        };
        context.Report(new Site(type), $"`{type.Name}` has no {members}. Add one, or remove the type.");
    }
}
