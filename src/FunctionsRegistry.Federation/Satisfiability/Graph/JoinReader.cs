using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>Reads the <c>@join__</c> directives of a supergraph. https://specs.apollo.dev/join/v0.5</summary>
internal sealed class JoinReader
{
    private readonly JoinedGraph graph;
    private readonly Dictionary<string, string> serviceNames = [];
    private readonly List<(LocalType Local, SelectionSet Key)> extensionKeys = [];
    private readonly FieldSetCache fieldSets = new();
    private readonly HashSet<ContextValue> contextArguments = [];

    private JoinReader(Supergraph supergraph) => graph = new JoinedGraph(supergraph);

    public static JoinedGraph Read(Supergraph supergraph) => new JoinReader(supergraph).Read();

    private JoinedGraph Read()
    {
        foreach (var value in graph.Schema.FindType("join__Graph")?.EnumValues ?? [])
            serviceNames[value.Name] = value.FindDirective("join__graph")?.StringArgument("name") ?? value.Name;

        foreach (var definition in graph.Schema.Types)
            if (definition.HasFields || definition.IsAbstract)
                graph.Types[definition.Name] = ReadType(definition);

        foreach (var type in graph.Types.Values)
        {
            ReadMemberships(type);
            foreach (var field in type.Definition.Fields)
                ReadField(type, field);
        }

        extensionKeys.ForEach(each => MarkAsOwn(each.Local, each.Key));
        foreach (var operation in Keywords.Operations)
            graph.Root(operation)?.IsRoot = true;

        if (contextArguments.Count > 0)
            ReadContexts();
        return graph;
    }

    private JoinedType ReadType(TypeDefinition definition)
    {
        var type = new JoinedType(graph.Types.Count, definition, graph.IsPublic(definition));
        foreach (var join in definition.Directives)
        {
            if (join.Name != "join__type" || ServiceOf(join) is not { } service)
                continue;
            if (type.Locals.Find(service) is not { } local)
                type.Locals.Add(
                    service,
                    local = new LocalType(
                        graph.LocalCount++,
                        type,
                        service,
                        join.BooleanArgument("isInterfaceObject") == true
                    )
                );
            if (FieldSet(join.StringArgument("key")) is { } key)
            {
                type.IsEntity = true;
                local.Keys.Add(new Key(key, join.BooleanArgument("resolvable") != false));
                if (join.BooleanArgument("extension") == true)
                    extensionKeys.Add((local, key));
            }
        }

        return type;
    }

    private void ReadMemberships(JoinedType type)
    {
        if (type.Definition.Kind == TypeKind.Interface)
            return;

        foreach (var name in type.Definition.Interfaces)
            AddMember(graph.Find(name), type);
        foreach (var name in type.Definition.UnionMembers)
            AddMember(type, graph.Find(name));

        foreach (var join in type.Definition.Directives)
        {
            if (join.Name == "join__implements")
                LocalOf(join.StringArgument("interface"), ServiceOf(join))?.RuntimeTypes.Add(type);
            else if (join.Name == "join__unionMember" && graph.Find(join.StringArgument("member") ?? "") is { } member)
                LocalOf(type.Name, ServiceOf(join))?.RuntimeTypes.Add(member);
        }
    }

    private static void AddMember(JoinedType? supertype, JoinedType? member)
    {
        if (supertype is not null && member is not null && supertype.RuntimeTypes.Add(member))
            member.Supertypes.Add(supertype);
    }

    private void ReadField(JoinedType type, FieldDefinition field)
    {
        // Without a @join__field, the field is in every service that has the type.
        if (!field.HasDirective("join__field"))
        {
            var returns = graph.Find(field.Type.Name);
            foreach (var local in type.Locals)
                AddField(local, field, returns?.Locals.Find(local.Service)?.PlainField ?? LocalField.PlainLeaf);
            return;
        }

        foreach (var join in field.Directives)
            if (join.Name == "join__field" && ServiceOf(join) is { } service && type.Locals.Find(service) is { } local)
                AddField(local, field, ReadJoinField(join, field, service));
    }

    private void AddField(LocalType local, FieldDefinition field, LocalField declared)
    {
        if (!local.IsObject)
            return;

        graph.Size++;
        local.Fields.Add(field.Name, declared);
        if (declared.OnlyWhen is { } setting)
            graph.OverrideLabels[(local.Joined, field.Name)] = setting.Label;
    }

    private LocalField ReadJoinField(Directive join, FieldDefinition field, string service)
    {
        if (join.Arguments.Length == 1)
            return LocalOf(field.Type.Name, service)?.PlainField ?? LocalField.PlainLeaf;

        var label = join.StringArgument("overrideLabel");
        var isOverridden = label is null && join.BooleanArgument("usedOverridden") == true;
        var typeName = join.StringArgument("type")?.Trim('[', ']', '!') ?? field.Type.Name;
        return new LocalField(LocalOf(typeName, service))
        {
            IsExternal = isOverridden || join.BooleanArgument("external") == true,
            IsOverridden = isOverridden,
            Requires = FieldSet(join.StringArgument("requires")),
            Provides = FieldSet(join.StringArgument("provides")),
            OnlyWhen = label is null ? null : new LabelSetting(label, IsOn: join.Argument("override") is not null),
            ContextArguments = join.Argument("contextArguments") is ListValue list ? ReadContextArguments(list) : [],
        };
    }

    private ImmutableArray<ContextValue> ReadContextArguments(ListValue list)
    {
        var arguments = ImmutableArray.CreateBuilder<ContextValue>();
        foreach (var item in list.Items.OfType<ObjectValue>())
            if (item.StringField("context") is { } context && FieldSet(item.StringField("selection")) is { } selection)
                arguments.Add(new ContextValue(context, selection));
        contextArguments.UnionWith(arguments);
        return arguments.DrainToImmutable();
    }

    /// <summary>
    /// Federation 1 marks the fields of an extension's key <c>@external</c>, though the service has them.
    /// </summary>
    private static void MarkAsOwn(LocalType local, SelectionSet key)
    {
        foreach (var selection in key.Selections.OfType<FieldSelection>())
        {
            if (local.Fields.Find(selection.Name) is not { } field)
                continue;
            if (field.IsExternal)
                local.Fields.Replace(selection.Name, field with { IsExternal = false, IsOverridden = false });
            if (field.Returns is not null && selection.SelectionSet is not null)
                MarkAsOwn(field.Returns, selection.SelectionSet);
        }
    }

    /// <summary>A context on an interface or a union is set by each of its object types.</summary>
    private void ReadContexts()
    {
        var readers = contextArguments.ToLookup(argument => argument.Context);
        foreach (var type in graph.Types.Values)
        {
            type.ContextReaders =
            [
                .. type
                    .Supertypes.Append(type)
                    .SelectMany(setter => setter.Definition.Directives)
                    .Where(directive => directive.Name == FederationSpec.Context)
                    .SelectMany(directive => readers[directive.StringArgument("name") ?? ""]),
            ];
        }
    }

    private string? ServiceOf(Directive join) =>
        join.Argument("graph") is EnumValue value ? serviceNames.GetValueOrDefault(value.Name) : null;

    private LocalType? LocalOf(string? typeName, string? service) =>
        typeName is null || service is null ? null : graph.Find(typeName)?.Locals.Find(service);

    /// <summary>
    /// The same text gives the same object, so that services which share a key can be grouped by reference.
    /// </summary>
    private SelectionSet? FieldSet(string? text) =>
        text is null
            ? null
            : fieldSets.Parse(text).Value
                ?? throw new InvalidOperationException("Subgraph validation let a malformed field set through.");
}
