using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>A supergraph as a gateway sees it: which service has which types, keys and fields.</summary>
internal sealed class JoinedGraph(SchemaModel schema)
{
    private readonly string inaccessible = LinkedName(schema, "inaccessible");

    public SchemaModel Schema { get; } = schema;

    /// <summary>Objects, interfaces and unions, by name.</summary>
    public Dictionary<string, JoinedType> Types { get; } = new(schema.Types.Length);

    /// <summary>The label of each field that is under a progressive <c>@override</c>.</summary>
    public Dictionary<(JoinedType Type, string Field), string> OverrideLabels { get; } = [];

    /// <summary>How many objects, interfaces and unions the services declare between them.</summary>
    public int LocalCount { get; set; }

    /// <summary>How many fields the services declare between them.</summary>
    public int Size { get; set; }

    public JoinedType? Find(string name) => !BuiltIns.IsScalar(name) && Types.TryGetValue(name, out var type) ? type : null;

    public JoinedType? Root(OperationType operation) => Schema.Root(operation) is { } root ? Find(root.Name) : null;

    public bool IsPublic(Element element) => !element.HasDirective(inaccessible);

    /// <summary>Whether a fragment applies to every value of a type.</summary>
    public bool Matches(InlineFragment fragment, JoinedType type) =>
        fragment.TypeCondition is not { } condition || condition == type.Name || Find(condition)?.RuntimeTypes.Contains(type) == true;

    /// <summary>The name under which the supergraph uses the directive of one of Apollo's specs, which a <c>@link</c> may change.</summary>
    public static string LinkedName(SchemaModel schema, string spec)
    {
        var link = schema.Definition.Directives.FirstOrDefault(directive =>
            directive.StringArgument("url")?.StartsWith($"https://specs.apollo.dev/{spec}/", StringComparison.Ordinal) == true);
        var renamed = (link?.Argument("import") as ListValue)?.Items.OfType<ObjectValue>().FirstOrDefault(item => item.Text("name") == $"@{spec}");
        return renamed?.Text("as")?.TrimStart('@') ?? link?.StringArgument("as") ?? spec;
    }
}

internal static class ObjectValueFields
{
    public static string? Text(this ObjectValue value, string name) =>
        (value.Fields.FirstOrDefault(field => field.Name == name).Value as StringValue)?.Text;
}
