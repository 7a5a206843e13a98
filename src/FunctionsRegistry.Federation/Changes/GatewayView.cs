using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.Changes;

/// <summary>
/// What a supergraph tells a gateway about each element, in the names of the specs and the services.
/// Two supergraphs that mean the same read the same here, whatever each calls its directives and graphs.
/// </summary>
internal sealed class GatewayView
{
    private const string JoinType = "join__type";
    private const string JoinField = "join__field";

    /// <summary>From the supergraph's name for a directive of Apollo's specs to the spec's own.</summary>
    private readonly Dictionary<string, string> specNames = [];

    private readonly Dictionary<string, string> servicesByGraph = [];

    public GatewayView(SchemaModel supergraph)
    {
        var specs = LinkReader.Read([supergraph.Definition], new DiagnosticBag()).RemoveAll(link => !link.IsApollos);
        foreach (var directive in supergraph.Directives)
            foreach (var spec in specs)
                if (spec.SpecNameOfDirective(directive.Name) is { } name)
                    specNames.TryAdd(directive.Name, spec.Is("join") ? $"join__{name}" : name);

        var graphEnum = specs.FirstOrDefault(spec => spec.Is("join"))?.TypeName("Graph");
        foreach (var graph in supergraph.FindType(graphEnum ?? "")?.EnumValues ?? [])
        {
            if (Applied(graph, "join__graph").FirstOrDefault() is not { } join)
                continue;
            var service = servicesByGraph[graph.Name] = join.StringArgument("name") ?? graph.Name;
            Urls[service] = join.StringArgument("url") ?? "";
        }
    }

    /// <summary>By the service's name.</summary>
    public Dictionary<string, string> Urls { get; } = [];

    public IEnumerable<Directive> Applied(Element element, string specName) =>
        element.Directives.Where(directive => specNames.GetValueOrDefault(directive.Name) == specName);

    /// <summary>A single schema's own <c>@authenticated</c> counts too, although no link names it.</summary>
    public List<Directive> AccessOf(Element element, string specName) =>
        [
            .. element.Directives.Where(directive =>
                specNames.GetValueOrDefault(directive.Name, directive.Name) == specName
            ),
        ];

    /// <summary>The directives that may say who sees or uses an element, as text and in the names of their specs.</summary>
    public ImmutableArray<string> MarksOf(Element element) =>
        [
            .. from directive in element.Directives
            let name = specNames.GetValueOrDefault(directive.Name, directive.Name)
            where !name.StartsWith("join__", StringComparison.Ordinal) && !BuiltIns.IsDirective(name)
            let arguments = string.Join(
                ", ",
                directive.Arguments.Select(argument => $"{argument.Name}: {argument.Value}")
            )
            select Wording.Excerpt(
                AccessChanges.Directives.Contains(name) ? AccessChanges.Describe(name, [directive])!
                    : arguments == "" ? $"@{name}"
                    : $"@{name}({arguments})",
                longest: 300
            ),
        ];

    /// <summary>Whether the directives of two supergraphs can be compared as they are written.</summary>
    public bool UsesTheNamesOf(GatewayView other) =>
        Agree(specNames, other.specNames) && Agree(servicesByGraph, other.servicesByGraph);

    /// <summary>The keys by which each service finds an entity.</summary>
    public IEnumerable<(string Service, string Key)> KeysOf(Element element) =>
        from directive in Applied(element, JoinType)
        let fields = directive.StringArgument("key")
        where fields is not null
        let remark = directive.BooleanArgument("resolvable") is false ? " (not resolvable)" : ""
        select (ServiceOf(directive), $"`{OnOneLine(fields)}`{remark}");

    /// <summary>The services that resolve a field. Without a <c>@join__field</c>, all that have its type do.</summary>
    public IEnumerable<string> OwnersOf(FieldDefinition field, Element type)
    {
        var joins = Applied(field, JoinField).ToList();
        var resolving = joins.Count == 0 ? Applied(type, JoinType) : joins.Where(Resolves);
        return resolving.Select(ServiceOf).Where(service => service.Length > 0).Distinct();
    }

    /// <summary>What else guides a gateway's plan in each service, such as <c>requires: "weight"</c>.</summary>
    public IEnumerable<(string Service, string Hint)> PlanningHintsOf(Element element) =>
        from directive in Applied(element, element is TypeDefinition ? JoinType : JoinField)
        from argument in directive.Arguments
        where IsPlanningHint(argument)
        let value = argument.Value is StringValue text ? new StringValue(OnOneLine(text.Text)) : argument.Value
        select (ServiceOf(directive), $"`{argument.Name}: {Wording.Excerpt(value)}`");

    /// <summary>The directives that a gateway acts on, apart from those of access and planning.</summary>
    public IEnumerable<Directive> InstructionsOf(Element element) =>
        from directive in element.Directives
        let name = specNames.GetValueOrDefault(directive.Name)
        where name is not null && IsInstruction(name)
        select name == "join__directive"
            ? Unwrapped(directive)
            : SchemaSorter.Sort([directive with { Name = name }])[0];

    private static bool Agree(Dictionary<string, string> one, Dictionary<string, string> other) =>
        one.All(entry => other.GetValueOrDefault(entry.Key, entry.Value) == entry.Value);

    private static bool Resolves(Directive join)
    {
        var isOverridden = join.BooleanArgument("usedOverridden") is true && join.Argument("overrideLabel") is null;
        return join.BooleanArgument("external") is not true && !isOverridden;
    }

    private static bool IsPlanningHint(NamedValue argument) =>
        argument.Name is "requires" or "provides" or "overrideLabel" or "contextArguments" or "isInterfaceObject"
        && argument.Value is not (NullValue or BooleanValue { IsTrue: false });

    /// <summary>
    /// What <c>@inaccessible</c> does shows in the public schema, and a link only names other directives.
    /// </summary>
    private static bool IsInstruction(string specName) =>
        specName == "join__directive"
        || !(
            specName.StartsWith("join__", StringComparison.Ordinal)
            || specName is "link" or FederationSpec.Inaccessible
            || AccessChanges.Directives.Contains(specName)
        );

    /// <summary>A <c>@join__directive</c> carries a service's own directive to the gateway.</summary>
    private static Directive Unwrapped(Directive join) =>
        new(join.StringArgument("name") ?? join.Name, (join.Argument("args") as ObjectValue)?.Fields ?? []);

    private static string OnOneLine(string fieldSet) =>
        string.Join(
            ' ',
            fieldSet
                .Replace("{", " { ")
                .Replace("}", " } ")
                .Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries)
        );

    private string ServiceOf(Directive join) =>
        join.Argument("graph") is EnumValue graph ? servicesByGraph.GetValueOrDefault(graph.Name, graph.Name) : "";
}
