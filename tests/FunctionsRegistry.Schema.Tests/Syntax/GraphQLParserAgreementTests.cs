using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using GraphQLParser.AST;

namespace FunctionsRegistry.Schema.Tests.Syntax;

/// <summary>
/// Holds our parser against GraphQL-Parser on real schemas. That library's syntax tree is copied into our model, and
/// the two documents are then compared element by element.
/// </summary>
public sealed class GraphQLParserAgreementTests
{
    public static TheoryData<string> SchemaFiles =>
        new(
            Directory
                .GetFiles(Repository.PathOf("infra/sample"), "*.graphql")
                .Select(path => Path.GetRelativePath(Repository.Root, path))
                .Append("src/FunctionsRegistry.Functions/Hive/hive.graphql")
                .Append("tests/node/guard/zoo.graphql")
        );

    [Fact]
    public async Task Both_parsers_read_GitHubs_schema_alike() => AssertAgreement(await Node.GitHubSchemaAsync());

    [Theory]
    [MemberData(nameof(SchemaFiles))]
    public void Both_parsers_read_the_projects_schemas_alike(string path) =>
        AssertAgreement(File.ReadAllText(Repository.PathOf(path)));

    private static void AssertAgreement(string sdl)
    {
        var ours = SchemaParser.Parse(sdl).Value!;
        var theirs = GraphQLParser.Parser.Parse(sdl).Definitions.Select(ToElement).ToList();

        Assert.NotEmpty(ours.Types);
        Assert.Equal(Facts(theirs.OfType<SchemaBlock>()), Facts(ours.SchemaBlocks));
        Assert.Equal(Facts(theirs.OfType<DirectiveDefinition>()), Facts(ours.Directives));
        Assert.Equal(Facts(theirs.OfType<TypeDefinition>()), Facts(ours.Types));
    }

    /// <summary>One line for each element, with all that was read about it except its position.</summary>
    private static List<string> Facts(IEnumerable<Element> elements, string owner = "")
    {
        var facts = new List<string>();
        foreach (var element in elements)
        {
            var path = $"{owner}/{element.Name}";
            var directives = element.Directives.Select(directive => $"@{directive.Name}({Join(directive.Arguments)})");
            facts.Add($"{path} | {DetailsOf(element)} | {Join(directives)} | {element.Description}");
            facts.AddRange(Facts(MembersOf(element), path));
        }

        return facts;
    }

    private static string DetailsOf(Element element) =>
        element switch
        {
            SchemaBlock schema =>
                $"{schema.IsExtension} {Join(schema.Roots.Select(root => (root.Operation, root.TypeName)))}",
            DirectiveDefinition directive => $"{directive.IsRepeatable} {directive.Locations}",
            TypeDefinition type =>
                $"{type.IsExtension} {type.Kind} ({Join(type.Interfaces)}) ({Join(type.UnionMembers)})",
            FieldDefinition field => $"{field.Type}",
            InputValueDefinition input => $"{input.Type} = {input.DefaultValue}",
            _ => "",
        };

    private static IEnumerable<Element> MembersOf(Element element) =>
        element switch
        {
            DirectiveDefinition directive => directive.Arguments,
            TypeDefinition type => [.. type.Fields, .. type.InputFields, .. type.EnumValues],
            FieldDefinition field => field.Arguments,
            _ => [],
        };

    private static string Join<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static Element ToElement(ASTNode node)
    {
        var name = (node as INamedNode)?.Name.StringValue ?? "";
        Element element = node switch
        {
            GraphQLSchemaDefinition schema => new SchemaBlock { Roots = Map(schema.OperationTypes, ToRoot) },
            GraphQLSchemaExtension schema => new SchemaBlock
            {
                IsExtension = true,
                Roots = Map(schema.OperationTypes, ToRoot),
            },
            GraphQLDirectiveDefinition directive => new DirectiveDefinition(name)
            {
                Arguments = Members<InputValueDefinition>(directive.Arguments),
                IsRepeatable = directive.Repeatable,
                Locations = Enum.Parse<DirectiveLocations>(Join(directive.Locations.Items)),
            },
            GraphQLFieldDefinition field => new FieldDefinition(name, ToReference(field.Type))
            {
                Arguments = Members<InputValueDefinition>(field.Arguments),
            },
            GraphQLInputValueDefinition input => new InputValueDefinition(name, ToReference(input.Type))
            {
                DefaultValue = input.DefaultValue is null ? null : ToValue(input.DefaultValue),
            },
            GraphQLEnumValueDefinition => new EnumValueDefinition(name),
            _ => ToType(node, name) with { IsExtension = node is GraphQLTypeExtension },
        };
        return element with
        {
            Description = (node as IHasDescriptionNode)?.Description?.Value.ToString(),
            Directives = Map((node as IHasDirectivesNode)?.Directives, ToDirective),
        };
    }

    private static TypeDefinition ToType(ASTNode node, string name)
    {
        return node switch
        {
            GraphQLScalarTypeDefinition => new(TypeKind.Scalar, name),
            GraphQLObjectTypeDefinition type => WithFields(TypeKind.Object, type.Interfaces, type.Fields),
            GraphQLObjectTypeExtension type => WithFields(TypeKind.Object, type.Interfaces, type.Fields),
            GraphQLInterfaceTypeDefinition type => WithFields(TypeKind.Interface, type.Interfaces, type.Fields),
            GraphQLUnionTypeDefinition type => new(TypeKind.Union, name) { UnionMembers = Names(type.Types) },
            GraphQLEnumTypeDefinition type => new(TypeKind.Enum, name)
            {
                EnumValues = Members<EnumValueDefinition>(type.Values),
            },
            GraphQLInputObjectTypeDefinition type => new(TypeKind.InputObject, name)
            {
                InputFields = Members<InputValueDefinition>(type.Fields),
            },
            _ => throw new NotSupportedException($"No schema in this test had a {node.Kind} before. Add a case."),
        };

        TypeDefinition WithFields(
            TypeKind kind,
            GraphQLImplementsInterfaces? interfaces,
            GraphQLFieldsDefinition? fields
        ) => new(kind, name) { Interfaces = Names(interfaces), Fields = Members<FieldDefinition>(fields) };
    }

    private static RootOperation ToRoot(GraphQLRootOperationTypeDefinition root) =>
        new(Enum.Parse<Model.OperationType>(root.Operation.ToString()), root.Type!.Name.StringValue);

    private static Directive ToDirective(GraphQLDirective directive) =>
        new(directive.Name.StringValue, Map(directive.Arguments, argument => Named(argument.Name, argument.Value)));

    private static TypeReference ToReference(GraphQLType type) =>
        type switch
        {
            GraphQLNonNullType nonNull => ToReference(nonNull.Type) with { IsNonNull = true },
            GraphQLListType list => TypeReference.ListOf(ToReference(list.Type)),
            _ => TypeReference.Named(((GraphQLNamedType)type).Name.StringValue),
        };

    private static Value ToValue(GraphQLValue value) =>
        value switch
        {
            GraphQLIntValue number => new IntValue(number.Value.ToString()),
            GraphQLFloatValue number => new FloatValue(number.Value.ToString()),
            GraphQLStringValue text => new StringValue(text.Value.ToString()),
            GraphQLBooleanValue flag => new BooleanValue(flag.BoolValue),
            GraphQLEnumValue member => new EnumValue(member.Name.StringValue),
            GraphQLListValue list => new ListValue(Map(list.Values, ToValue)),
            GraphQLObjectValue input => new ObjectValue(Map(input.Fields, field => Named(field.Name, field.Value))),
            _ => NullValue.Instance,
        };

    private static NamedValue Named(GraphQLName name, GraphQLValue value) => new(name.StringValue, ToValue(value));

    private static ImmutableArray<string> Names(IEnumerable<GraphQLNamedType>? types) =>
        Map(types, type => type.Name.StringValue);

    private static ImmutableArray<T> Members<T>(IEnumerable<ASTNode>? nodes)
        where T : Element => Map(nodes, node => (T)ToElement(node));

    private static ImmutableArray<TResult> Map<TNode, TResult>(
        IEnumerable<TNode>? nodes,
        Func<TNode, TResult> convert
    ) => [.. (nodes ?? []).Select(convert)];
}
