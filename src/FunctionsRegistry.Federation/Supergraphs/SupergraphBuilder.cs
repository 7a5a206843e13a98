using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Merges each group into one element, which says in <c>@join__</c> directives where it comes from. The rules have
/// passed.
/// </summary>
internal sealed class SupergraphBuilder
{
    private readonly GraphGroups graph;
    private readonly JoinDirectives join;
    private readonly DirectiveMerger directives;

    private SupergraphBuilder(GraphGroups graph, DiagnosticBag errors)
    {
        this.graph = graph;
        join = new JoinDirectives(graph);
        directives = new DirectiveMerger(graph, errors);
    }

    public static SchemaModel Build(GraphGroups graph, DiagnosticBag errors) =>
        new SupergraphBuilder(graph, errors).Build(errors);

    private SchemaModel Build(DiagnosticBag errors)
    {
        ImmutableArray<TypeDefinition> types = [.. graph.Types.Select(MergeType)];
        ImmutableArray<DirectiveDefinition> definitions =
        [
            .. graph.ExecutableDirectives.Select(MergeDirective),
            .. LatestComposed().Select(MergeDirective),
        ];
        types = DirectiveInputs.Share(types, definitions, join);
        var onSchema = directives.Merge(
            [.. graph.Subgraphs.Select(subgraph => new Declared<SchemaBlock>(subgraph, subgraph.Model.Definition))],
            []
        );

        // Only now is it known which specs the supergraph needs.
        List<LinkedSpec> specs =
        [
            SupergraphSpecs.Link,
            SupergraphSpecs.Join(join.Version(directives.Carried), join.GraphEnum()),
            .. directives.Carried.Link(errors),
        ];
        var specDirectives = specs.SelectMany(spec => spec.Directives).ToList();
        foreach (
            var taken in definitions.IntersectBy(specDirectives.Select(directive => directive.Name), directive =>
                directive.Name
            )
        )
            errors.Add(
                CompositionCodes.DirectiveComposition,
                Coordinates.Directive(taken.Name),
                default,
                $"The supergraph needs the name `@{taken.Name}` for a directive of Federation, "
                    + "but a service has its own of that name. Rename that one."
            );

        var block = new SchemaBlock
        {
            Directives =
            [
                .. specs.Select(spec => spec.Link),
                .. join.CacheTagLink,
                .. ComposedLinks.Of(LatestComposed(), definitions),
                .. onSchema,
            ],
            Roots =
            [
                .. Keywords
                    .Operations.Select(operation => new RootOperation(operation, operation.DefaultRootName()))
                    .Where(root => graph.FindType(root.TypeName) is not null),
            ],
        };
        return new SchemaModel(
            block,
            [
                .. specDirectives,
                .. definitions.Concat(directives.BuiltInsToDefine).DistinctBy(directive => directive.Name),
            ],
            [.. specs.SelectMany(spec => spec.Types), .. types]
        );
    }

    private TypeDefinition MergeType(TypeGroup type) =>
        new(type.Kind, type.Name)
        {
            Description = FirstDescription(type.Declarations),
            Position = type.Declarations[0].Definition.Position,
            Directives = directives.Merge(
                type.Declarations,
                join.WithCacheTags(join.OfType(type), type.Declarations),
                graph.RequiresAccess ? type.AccessSources : null
            ),
            Interfaces = type.Interfaces,
            UnionMembers = type.UnionMembers,
            Fields = MergeFields(type),
            InputFields = type.Kind == TypeKind.InputObject ? MergeInputFields(type) : [],
            EnumValues = type.Kind == TypeKind.Enum ? MergeEnumValues(type) : [],
        };

    private ImmutableArray<FieldDefinition> MergeFields(TypeGroup type)
    {
        var fields = ImmutableArray.CreateBuilder<FieldDefinition>(type.Fields.Count);
        foreach (var field in type.Fields)
            if (!field.IsLeftOut)
                fields.Add(MergeField(field));
        return fields.DrainToImmutable();
    }

    private ImmutableArray<InputValueDefinition> MergeInputFields(TypeGroup type) =>
        type.Declarations is [{ Definition.InputFields: var only }] && only.All(IsBare)
            ? only
            : [.. type.InputFields.Where(field => field.IsEverywhere).Select(MergeInputField)];

    private ImmutableArray<EnumValueDefinition> MergeEnumValues(TypeGroup type) =>
        type.Declarations is [{ Definition.EnumValues: var values } only] && values.All(IsBare)
            ? ImmutableArray.CreateRange(
                values,
                static (value, joins) => value with { Directives = joins },
                join.OfEnumValueIn(only.Subgraph)
            )
            : [.. type.EnumValues.Where(value => graph.EnumUsage.Keeps(type, value)).Select(MergeEnumValue)];

    private FieldDefinition MergeField(FieldGroup field)
    {
        if (
            field.Alone is { Definition: var only } alone
            && IsBare(only)
            && only.Arguments.All(IsBare)
            && !graph.RequiresAccess
        )
            return field.Parent.Declarations.Count == 1
                ? only
                : only with
                {
                    Directives = join.OfFieldOnlyIn(alone.Subgraph),
                };

        var first = field.Sources[0].Definition;
        var joins = join.WithCacheTags(join.OfField(field), field.Declarations);
        var applied = directives.Merge(field.Sources, joins, graph.RequiresAccess ? field.AccessSources : null);
        var arguments =
            field.Sources.Count == 1 && first.Arguments.All(IsBare) ? first.Arguments : MergeArguments(field.Arguments);
        if (field.Sources.Count > 1 && field.Arguments.Count > arguments.Length)
            applied = WithSlicingOnly(applied, arguments);
        if (graph.Uses(FederationSpec.ListSize) && SizedFields.MissingSomewhere(field) is [_, ..] missing)
            applied = WithoutSizing(applied, missing);
        return new(field.Name, field.Type!)
        {
            Description = FirstDescription(field.Sources),
            Position = first.Position,
            Directives = applied,
            Arguments = arguments,
        };
    }

    private ImmutableArray<Directive> WithSlicingOnly(
        ImmutableArray<Directive> applied,
        ImmutableArray<InputValueDefinition> arguments
    ) =>
        [
            .. applied.Select(directive =>
                directive.Name == directives.Carried.NameOf(FederationSpec.ListSize)
                    ? CostMerging.SlicingOnly(directive, arguments)
                    : directive
            ),
        ];

    private ImmutableArray<Directive> WithoutSizing(ImmutableArray<Directive> applied, List<string> fields)
    {
        var listSize = applied.First(directive => directive.Name == directives.Carried.NameOf(FederationSpec.ListSize));
        return CostMerging.NotSizing(listSize, fields) is { } rest
            ? applied.Replace(listSize, rest)
            : applied.Remove(listSize);
    }

    private ImmutableArray<InputValueDefinition> MergeArguments(
        IReadOnlyList<MemberGroup<InputValueDefinition>> arguments
    ) =>
        arguments.Count == 0 ? [] : [.. arguments.Where(FieldGroup.Keeps).Select(argument => MergeInput(argument, []))];

    /// <summary>A default that only some subgraphs apply is no default of the graph.</summary>
    private InputValueDefinition MergeInputField(MemberGroup<InputValueDefinition> field)
    {
        var merged = MergeInput(field, join.OfInputField(field));
        return
            merged.DefaultValue is not null
            && field.Declarations.Exists(static declared => declared.Definition.DefaultValue is null)
            ? merged with
            {
                DefaultValue = null,
            }
            : merged;
    }

    private InputValueDefinition MergeInput(MemberGroup<InputValueDefinition> input, ImmutableArray<Directive> joins) =>
        new(input.Name, TypeMerging.Strictest(input.Declarations)!)
        {
            Description = FirstDescription(input.Declarations),
            Position = input.Declarations[0].Definition.Position,
            Directives = directives.Merge(input.Declarations, joins),
            DefaultValue = input
                .Declarations.Find(static declared => declared.Definition.DefaultValue is not null)
                ?.Definition.DefaultValue,
        };

    private EnumValueDefinition MergeEnumValue(MemberGroup<EnumValueDefinition> value) =>
        new(value.Name)
        {
            Description = FirstDescription(value.Declarations),
            Position = value.Declarations[0].Definition.Position,
            Directives = directives.Merge(value.Declarations, join.OfEnumValue(value)),
        };

    private DirectiveDefinition MergeDirective(ExecutableDirective directive) =>
        new(directive.Name)
        {
            Description = FirstDescription(directive.Declarations),
            Locations = directive.Locations,
            IsRepeatable = directive.Declarations.TrueForAll(declared => declared.Definition.IsRepeatable),
            Arguments = MergeArguments(directive.Arguments),
        };

    private DirectiveDefinition MergeDirective(ComposedDirective directive) =>
        directive.Definition! with
        {
            Directives = [],
            Arguments = MergeArguments(
                MemberGroups.Of(
                    [new Declared<DirectiveDefinition>(directive.Subgraph, directive.Definition!)],
                    static owner => ((DirectiveDefinition)owner).Arguments
                )
            ),
        };

    /// <summary>A composed directive is defined as in the subgraph that links the latest version of its spec.</summary>
    private IEnumerable<ComposedDirective> LatestComposed() =>
        graph.ComposedDirectives.GroupBy(
            directive => directive.Name,
            (_, same) => same.OrderBy(directive => directive.Link!.Version).Last()
        );

    /// <summary>
    /// An element with one declaration like this has nothing to merge, and goes into the supergraph as it is.
    /// </summary>
    private static bool IsBare(Element element) =>
        element.Directives.IsEmpty && element.Description is null or [not (' ' or '\t'), ..];

    /// <summary>A line loses its indent, as it would in a block string.</summary>
    private static string? FirstDescription(IReadOnlyList<IDeclaration> declarations)
    {
        for (var i = 0; i < declarations.Count; i++)
            if (
                declarations[i].Element.Description is { Length: > 0 } description
                && declarations[i] is not SubgraphField { IsIdleExternal: true }
            )
                return description[0] is ' ' or '\t' && !description.Contains('\n', StringComparison.Ordinal)
                    ? description.TrimStart(' ', '\t')
                    : description;
        return null;
    }
}
