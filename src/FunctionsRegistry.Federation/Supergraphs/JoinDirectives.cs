using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Writes the <c>@join__</c> directives, which tell a gateway what each subgraph has.
/// https://specs.apollo.dev/join/v0.5
/// </summary>
internal sealed class JoinDirectives
{
    private const string Field = "join__field";

    /// <summary>Without a graph: only an <c>@interfaceObject</c> resolves the field.</summary>
    private static readonly ImmutableArray<Directive> ThroughInterfaceObject = [new(Field, [])];

    private readonly OrderedDictionary<SubgraphSchema, Graph> graphs;
    private readonly List<NamedValue> arguments = [];
    private readonly HashSet<SubgraphField> stranded;
    private readonly bool hasCacheTags;
    private int version = SupergraphSpecs.JoinPlain;

    public JoinDirectives(GraphGroups graph)
    {
        graphs = new(graph.Subgraphs.Count);
        hasCacheTags = graph.Uses(FederationSpec.CacheTag);
        stranded = graph.Uses(FederationSpec.Override) ? StrandedFields.Find(graph) : [];
        foreach (var (subgraph, name) in GraphNames.Of(graph.Subgraphs))
            graphs.Add(subgraph, new Graph(name));
    }

    /// <summary>
    /// The spec has no definitions in a supergraph. Apollo's composer links it <c>for: EXECUTION</c>, which Apollo
    /// Gateway refuses. A gateway without a cache loses nothing by passing over the tags, so ours has no purpose.
    /// </summary>
    public ImmutableArray<Directive> CacheTagLink =>
        hasCacheTags ? [SupergraphSpecs.LinkTo($"{Link.ApolloSpecs}/{FederationSpec.CacheTag}/v0.1")] : [];

    public static string ContextName(SubgraphSchema subgraph, string context) => $"{subgraph.Name}__{context}";

    /// <summary>
    /// The oldest minor version that can say all that was written, so that the most gateways accept it.
    /// </summary>
    public int Version(CarriedSpecs carried) =>
        hasCacheTags
        || carried.Uses(FederationSpec.Context)
        || carried.Uses(FederationSpec.Cost)
        || carried.Uses(FederationSpec.ListSize)
            ? SupergraphSpecs.JoinWithContexts
            : version;

    public TypeDefinition GraphEnum() =>
        new(TypeKind.Enum, "join__Graph")
        {
            EnumValues =
            [
                .. graphs.Select(graph => new EnumValueDefinition(graph.Value.Name)
                {
                    Directives = [new("join__graph", [Text("name", graph.Key.Name), Text("url", graph.Key.Url ?? "")])],
                }),
            ],
        };

    public ImmutableArray<Directive> OfType(TypeGroup type)
    {
        var joins = new ItemBuffer<Directive>();
        foreach (var declared in type.Declarations)
        {
            var graph = graphs[declared.Subgraph];
            if (declared.Keys.Count == 0)
                joins.Add(graph.PlainType);
            foreach (var key in declared.Keys)
                joins.Add(OfKey(key, graph));
            foreach (var name in declared.Definition.Interfaces)
                joins.Add(new("join__implements", [graph.Argument, Text("interface", name)]));
            foreach (var name in declared.Definition.UnionMembers)
                joins.Add(new("join__unionMember", [graph.Argument, Text("member", name)]));
        }

        return joins.ToImmutable();
    }

    public ImmutableArray<Directive> OfField(FieldGroup field)
    {
        if (field.Declarations.Count == 0)
            return ThroughInterfaceObject;

        var typesDiffer = field.Declarations.Count > 1 && TypesDiffer(field);
        if ((!typesDiffer || DiffersOnlyInPromise(field)) && IsAlikeEverywhere(field))
            return [];

        var joins = new ItemBuffer<Directive>();
        foreach (var declared in field.Declarations)
            if (OfField(field, declared, typesDiffer) is { } join)
                joins.Add(join);
        return joins.ToImmutable();
    }

    /// <summary>
    /// A <c>@cacheTag</c> is about one subgraph's answers, so it is not merged: it names the subgraphs that have it.
    /// </summary>
    public ImmutableArray<Directive> WithCacheTags(
        ImmutableArray<Directive> joins,
        IReadOnlyList<IDeclaration> declarations
    ) => hasCacheTags ? joins.AddRange(CacheTagsOf(declarations)) : joins;

    /// <summary>For a field that one subgraph resolves, plainly, of a type that several have.</summary>
    public ImmutableArray<Directive> OfFieldOnlyIn(SubgraphSchema subgraph) => graphs[subgraph].PlainField;

    public ImmutableArray<Directive> OfInputField(MemberGroup<InputValueDefinition> field) =>
        field.Declarations.Count == 1
        || field.Declarations.TrueForAll(declared => declared.Definition.Type == field.Declarations[0].Definition.Type)
            ? []
            :
            [
                .. field.Declarations.Select(declared => new Directive(
                    Field,
                    [graphs[declared.Subgraph].Argument, Text("type", declared.Definition.Type.ToString())]
                )),
            ];

    public ImmutableArray<Directive> OfEnumValue(MemberGroup<EnumValueDefinition> value) =>
        [.. value.Declarations.Select(declared => OfEnumValueIn(declared.Subgraph)[0])];

    public ImmutableArray<Directive> OfEnumValueIn(SubgraphSchema subgraph) => graphs[subgraph].EnumValue;

    /// <summary>A merged scalar, enum or input object, marked as present in the subgraphs that lack it too.</summary>
    public TypeDefinition InEveryGraph(TypeDefinition type)
    {
        var lacking = graphs
            .Where(graph => graph.Key.FindType(type.Name) is null)
            .Select(graph => graph.Value)
            .ToList();
        InputValueDefinition Share(InputValueDefinition field) =>
            !field.HasDirective(Field)
                ? field
                : field with
                {
                    Directives =
                    [
                        .. field.Directives,
                        .. lacking.Select(graph => new Directive(
                            Field,
                            [graph.Argument, Text("type", field.Type.ToString())]
                        )),
                    ],
                };

        return type with
        {
            Directives = [.. type.Directives, .. lacking.Select(graph => graph.PlainType)],
            EnumValues =
            [
                .. type.EnumValues.Select(value =>
                    value with
                    {
                        Directives = [.. value.Directives, .. lacking.SelectMany(graph => graph.EnumValue)],
                    }
                ),
            ],
            InputFields = [.. type.InputFields.Select(Share)],
        };
    }

    private static bool TypesDiffer(FieldGroup field) =>
        field.Declarations.Exists(declared => declared.Definition.Type != field.Type);

    /// <summary>
    /// An interface resolves nothing, so a gateway need not know which subgraphs promise a non-null value.
    /// </summary>
    private static bool DiffersOnlyInPromise(FieldGroup field) =>
        field.Declarations.TrueForAll(declared =>
            declared.Parent.Kind == TypeKind.Interface && declared.Definition.Type.Name == field.Type!.Name
        );

    /// <summary>
    /// A field without <c>@join__field</c> is resolved, plainly, by every subgraph that has its type.
    /// </summary>
    private static bool IsAlikeEverywhere(FieldGroup field)
    {
        if (field.Declarations.Count != field.Parent.Declarations.Count)
            return false;

        foreach (var declared in field.Declarations)
        {
            if (declared.IsExternal || (declared.Override is not null && field.Declarations.Count > 1))
                return false;
            if (
                ActiveFields.Of(declared.Requires) is not null
                || ActiveFields.Of(declared.Provides) is not null
                || declared.ContextArguments.Length > 0
            )
                return false;
        }

        return true;
    }

    private IEnumerable<Directive> CacheTagsOf(IReadOnlyList<IDeclaration> declarations) =>
        from declared in declarations
        from tag in declared.Subgraph.Dialect.FindAll(declared.Element, FederationSpec.CacheTag)
        group graphs[declared.Subgraph].Argument.Value by tag.StringArgument("format")! into sameFormat
        select new Directive(
            "join__directive",
            [
                new("graphs", new ListValue([.. sameFormat.Distinct()])),
                Text("name", $"federation__{FederationSpec.CacheTag}"),
                new("args", new ObjectValue([Text("format", sameFormat.Key)])),
            ]
        );

    private Directive OfKey(FieldSet key, Graph graph)
    {
        Start(graph);
        Add("key", key.Text);
        Add("extension", key.Subgraph.Dialect.IsFederation1 ? key.Owner.HasExtendsDirective : key.IsOnExtension);
        if (!key.IsResolvable)
            arguments.Add(new("resolvable", BooleanValue.False));
        Add("isInterfaceObject", key.Owner.IsInterfaceObject);
        return new("join__type", [.. arguments]);
    }

    private Directive? OfField(FieldGroup field, SubgraphField declared, bool typesDiffer)
    {
        // A subgraph that lost the field keeps it only for its own keys and interfaces, or while a label still sends it
        // traffic.
        var overrider = field.OverriderOf(declared);
        var label = overrider?.OverrideLabel ?? (field.OverriddenBy(declared) is null ? null : declared.OverrideLabel);
        var isLost = overrider is not null && label is null;
        var isUnused = declared.Uses == FieldUses.None || stranded.Contains(declared);
        if ((isLost || declared.IsExternal) && isUnused)
            return null;
        if (label is not null)
            version = SupergraphSpecs.JoinWithLabels;

        var graph = graphs[declared.Subgraph];
        Start(graph);
        Add("requires", isLost ? null : ActiveFields.Of(declared.Requires));
        Add("provides", isLost ? null : SelfFragments.Unwrap(ActiveFields.Of(declared.Provides), declared.Provides));
        Add("type", typesDiffer ? declared.Definition.Type.ToString() : null);
        Add("external", declared.IsExternal);
        Add("override", declared.OverrideSource);
        Add("usedOverridden", overrider is not null && declared.Uses != FieldUses.None);
        Add("overrideLabel", label);
        if (declared.ContextArguments.Length > 0)
            arguments.Add(new("contextArguments", new ListValue([.. declared.ContextArguments.Select(ToValue)])));
        return arguments.Count == 1 ? graph.PlainField[0] : new(Field, [.. arguments]);
    }

    private static Value ToValue(ContextArgument argument) =>
        new ObjectValue([
            Text("context", ContextName(argument.Subgraph, argument.Context!)),
            Text("name", argument.Definition.Name),
            Text("type", argument.Definition.Type.ToString()),
            Text("selection", argument.Selection),
        ]);

    private static NamedValue Text(string name, string text) => new(name, new StringValue(text));

    private void Start(Graph graph)
    {
        arguments.Clear();
        arguments.Add(graph.Argument);
    }

    private void Add(string name, string? text)
    {
        if (text is not null)
            arguments.Add(Text(name, text));
    }

    private void Add(string name, bool isTrue)
    {
        if (isTrue)
            arguments.Add(new(name, BooleanValue.True));
    }

    /// <summary>Most directives only name their graph, so each graph makes those once.</summary>
    private sealed class Graph
    {
        public Graph(string name)
        {
            (Name, Argument) = (name, new("graph", new EnumValue(name)));
            (PlainType, PlainField, EnumValue) = (
                new("join__type", [Argument]),
                [new(Field, [Argument])],
                [new("join__enumValue", [Argument])]
            );
        }

        public string Name { get; }

        public NamedValue Argument { get; }

        public Directive PlainType { get; }

        public ImmutableArray<Directive> PlainField { get; }

        public ImmutableArray<Directive> EnumValue { get; }
    }
}
