using System.Runtime.InteropServices;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation;

/// <summary>
/// Replaces elements of a schema, members before their owners. What does not change is shared with the original.
/// </summary>
internal sealed class SchemaRewriter(Func<Site, Element> replace)
{
    /// <summary>Replaces only the directives that each element has.</summary>
    public static SchemaRewriter OfDirectives(Func<Site, ImmutableArray<Directive>> directivesAt) =>
        new(site =>
            directivesAt(site) is var directives && directives != site.Element.Directives
                ? site.Element with
                {
                    Directives = directives,
                }
                : site.Element
        );

    public SchemaModel Rewrite(
        SchemaBlock block,
        ImmutableArray<DirectiveDefinition> directives,
        ImmutableArray<TypeDefinition> types
    ) => new((SchemaBlock)replace(new Site(block)), Rewrite(directives), Rewrite(types));

    public ImmutableArray<T> Rewrite<T>(ImmutableArray<T> elements, Element? parent = null, Element? grandparent = null)
        where T : Element
    {
        T[]? changed = null;
        for (var i = 0; i < elements.Length; i++)
            if (
                replace(new Site(WithMembersRewritten(elements[i], parent), parent, grandparent)) is var element
                && !ReferenceEquals(element, elements[i])
            )
                (changed ??= [.. elements])[i] = (T)element;
        return changed is null ? elements : ImmutableCollectionsMarshal.AsImmutableArray(changed);
    }

    private Element WithMembersRewritten(Element element, Element? parent) =>
        element switch
        {
            FieldDefinition field
                when Rewrite(field.Arguments, field, parent) is var arguments && arguments != field.Arguments =>
                field with
                {
                    Arguments = arguments,
                },
            TypeDefinition type when Rewrite(type.Fields, type) is var fields && fields != type.Fields => type with
            {
                Fields = fields,
            },
            TypeDefinition type when Rewrite(type.InputFields, type) is var fields && fields != type.InputFields =>
                type with
                {
                    InputFields = fields,
                },
            TypeDefinition type when Rewrite(type.EnumValues, type) is var values && values != type.EnumValues =>
                type with
                {
                    EnumValues = values,
                },
            DirectiveDefinition directive => directive with { Arguments = Rewrite(directive.Arguments, directive) },
            _ => element,
        };
}
