using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>No two fields, arguments or enum values of one element share a name.</summary>
internal sealed class UniqueMembersRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        switch (site.Element)
        {
            case FieldDefinition field:
                Check(site, field.Arguments, context);
                break;
            case DirectiveDefinition directive:
                Check(site, directive.Arguments, context);
                break;
            case TypeDefinition type:
                Check(site, type.Fields, context);
                Check(site, type.InputFields, context);
                Check(site, type.EnumValues, context);
                break;
        }
    }

    private static void Check<T>(in Site owner, ImmutableArray<T> members, ValidationContext context)
        where T : Element
    {
        foreach (var repeated in Repeats.In(members, static member => member.Name))
            if (!context.IsFull)
                context.Report(
                    owner.Child(repeated),
                    $"`{owner.Child(repeated).Coordinate}` is defined twice. Remove or rename one."
                );
    }
}
