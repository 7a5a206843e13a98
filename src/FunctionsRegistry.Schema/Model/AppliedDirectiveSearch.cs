namespace FunctionsRegistry.Schema.Model;

internal static class AppliedDirectiveSearch
{
    /// <summary>Every directive that a document applies, and where.</summary>
    public static IEnumerable<(Site Site, Directive Applied)> AppliedDirectives(this SchemaDocument document)
    {
        var found = new List<(Site, Directive)>();
        foreach (var definition in document.SchemaBlocks.Concat<Element>(document.Directives).Concat(document.Types))
            AddAll(new Site(definition), found);
        return found;
    }

    /// <summary>Runs for every subgraph, so it allocates only its answer.</summary>
    public static HashSet<string> AppliedDirectiveNames(this SchemaDocument document)
    {
        var names = new HashSet<string>();
        AddNames(document.SchemaBlocks.AsSpan(), names);
        AddNames(document.Directives.AsSpan(), names);
        AddNames(document.Types.AsSpan(), names);
        return names;
    }

    private static void AddNames(ReadOnlySpan<Element> elements, HashSet<string> names)
    {
        foreach (var element in elements)
        {
            foreach (var applied in element.Directives)
                names.Add(applied.Name);
            AddNames(MembersOf(element).AsSpan(), names);
        }
    }

    private static void AddAll(in Site site, List<(Site, Directive)> found)
    {
        foreach (var applied in site.Element.Directives)
            found.Add((site, applied));
        foreach (var member in MembersOf(site.Element))
            AddAll(site.Child(member), found);
    }

    private static ImmutableArray<Element> MembersOf(Element element) =>
        element switch
        {
            FieldDefinition field => ImmutableArray<Element>.CastUp(field.Arguments),
            TypeDefinition { Kind: TypeKind.InputObject } type => ImmutableArray<Element>.CastUp(type.InputFields),
            TypeDefinition { Kind: TypeKind.Enum } type => ImmutableArray<Element>.CastUp(type.EnumValues),
            TypeDefinition type => ImmutableArray<Element>.CastUp(type.Fields),
            DirectiveDefinition directive => ImmutableArray<Element>.CastUp(directive.Arguments),
            _ => [],
        };
}
