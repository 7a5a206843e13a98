using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Features.Browsing;

/// <summary>
/// Every element of a composed graph, with the services that provide it and its tags. Safe to share between threads.
/// </summary>
internal sealed class GraphOutline
{
    private readonly ContractSource source;
    private readonly List<string>?[] providers;
    private readonly Dictionary<string, int> fieldsByService = [];

    /// <param name="services">Each as it was published. None for a single graph.</param>
    public GraphOutline(ContractSource source, IEnumerable<(string Name, SchemaModel Schema)> services)
    {
        this.source = source;
        providers = new List<string>?[Table.Count];
        foreach (var (name, schema) in services)
        {
            foreach (var type in schema.Types)
                Provide(
                    name,
                    type,
                    schema
                        .Definition.Roots.Where(root => root.TypeName == type.Name)
                        .Select(root => Table.Root(root.Operation))
                        .FirstOrDefault(Table.FindType(type.Name))
                );
        }

        Api = new Exposure(Table, source.ApiSchema);
        Elements = [.. Enumerable.Range(0, Table.Count).Where(id => !IsFilterDirective(Table.OwnerOf(id)))];
        Tags = Elements.SelectMany(TagsOf).CountBy(tag => tag).ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    public ElementTable Table => source.Table;

    /// <summary>What the owner's clients see: all but what is <c>@inaccessible</c>.</summary>
    public Exposure Api { get; }

    /// <summary>The numbers of the schema's own elements, each before its members.</summary>
    public ImmutableArray<int> Elements { get; }

    /// <summary>How many elements have each tag.</summary>
    public ImmutableSortedDictionary<string, int> Tags { get; }

    public IReadOnlyList<string> ServicesOf(int id) => providers[id] ?? [];

    public IEnumerable<string> TagsOf(int id) =>
        source.Marks[id] is { Count: > 0 } marks ? marks.Select(mark => mark.Tag).OfType<string>().Distinct() : [];

    public int FieldsOf(string service) => fieldsByService.GetValueOrDefault(service);

    private bool IsFilterDirective(int id) =>
        Table[id] is DirectiveDefinition { Name: var name }
        && (source.MarkNames.Contains(name) || FilterDirectives.All.Contains(name));

    private void Provide(string service, Element element, int id)
    {
        if (
            id == ElementTable.None
            || (element is FieldDefinition && source.Marks[id].Any(mark => TakesAway(mark, service)))
        )
            return;

        (providers[id] ??= []).Add(service);
        if (element is FieldDefinition)
            fieldsByService[service] = FieldsOf(service) + 1;

        IEnumerable<Element> members = element is TypeDefinition type
            ? [.. type.Fields, .. type.InputFields, .. type.EnumValues]
            : (element as FieldDefinition)?.Arguments ?? [];
        foreach (var member in members)
            Provide(service, member, Table.FindMember(id, member.Name));
    }

    /// <summary>
    /// A service that only names a field, or has lost all of its traffic to another, does not provide it.
    /// </summary>
    private static bool TakesAway(Mark mark, string service) =>
        mark.Name switch
        {
            "external" => mark.Service == service,
            "override" => mark.Applied.StringArgument("from") == service && mark.Applied.Argument("label") is null,
            _ => false,
        };
}
