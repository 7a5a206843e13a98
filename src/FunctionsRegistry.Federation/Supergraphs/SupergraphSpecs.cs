using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>A spec as a supergraph has it: the <c>@link</c>, and the definitions that it brings.</summary>
internal sealed record LinkedSpec(
    Directive Link,
    ImmutableArray<DirectiveDefinition> Directives,
    ImmutableArray<TypeDefinition> Types
);

/// <summary>The two specs that every supergraph links. Gateways compare these definitions with their own.</summary>
internal static class SupergraphSpecs
{
    public const int JoinPlain = 3;
    public const int JoinWithLabels = 4;
    public const int JoinWithContexts = 5;

    public static readonly LinkedSpec Link = Read(
        "link/v1.0",
        null,
        """
        directive @link(url: String, as: String, for: link__Purpose, import: [link__Import]) repeatable on SCHEMA
        scalar link__Import
        enum link__Purpose { SECURITY EXECUTION }
        """
    );

    private static readonly Lazy<LinkedSpec>[] Joins =
    [
        .. Enumerable
            .Range(JoinPlain, JoinWithContexts - JoinPlain + 1)
            .Select(minor => new Lazy<LinkedSpec>(() => ReadJoin(minor))),
    ];

    public static LinkedSpec Join(int minor, TypeDefinition graphs)
    {
        var spec = Joins[minor - JoinPlain].Value;
        return spec with { Types = spec.Types.Add(graphs) };
    }

    public static Directive LinkTo(string url, string? purpose = null, IEnumerable<Import>? imports = null)
    {
        ImmutableArray<NamedValue> arguments = [new("url", new StringValue(url))];
        if (purpose is not null)
            arguments = arguments.Add(new("for", new EnumValue(purpose)));
        if (imports?.Select(import => import.ToValue()).ToImmutableArray() is [_, ..] items)
            arguments = arguments.Add(new("import", new ListValue(items)));
        return new Directive("link", arguments);
    }

    private static LinkedSpec ReadJoin(int minor)
    {
        string Since(int first, string text) => minor >= first ? text : "";

        return Read(
            $"join/v0.{minor}",
            "EXECUTION",
            $$"""
            directive @join__graph(name: String!, url: String!) on ENUM_VALUE
            directive @join__type(graph: join__Graph!, key: join__FieldSet, extension: Boolean! = false, resolvable: Boolean! = true, isInterfaceObject: Boolean! = false)
              repeatable on OBJECT | INTERFACE | UNION | ENUM | INPUT_OBJECT | SCALAR
            directive @join__field(graph: join__Graph, requires: join__FieldSet, provides: join__FieldSet, type: String, external: Boolean, override: String, usedOverridden: Boolean
              {{Since(JoinWithLabels, "overrideLabel: String")}} {{Since(
                JoinWithContexts,
                "contextArguments: [join__ContextArgument!]"
            )}})
              repeatable on FIELD_DEFINITION | INPUT_FIELD_DEFINITION
            directive @join__implements(graph: join__Graph!, interface: String!) repeatable on OBJECT | INTERFACE
            directive @join__unionMember(graph: join__Graph!, member: String!) repeatable on UNION
            directive @join__enumValue(graph: join__Graph!) repeatable on ENUM_VALUE
            scalar join__FieldSet
            {{Since(
                JoinWithLabels,
                "directive @join__directive(graphs: [join__Graph!], name: String!, args: join__DirectiveArguments) repeatable on SCHEMA | OBJECT | INTERFACE | FIELD_DEFINITION"
            )}}
            {{Since(JoinWithLabels, "scalar join__DirectiveArguments")}}
            {{Since(
                JoinWithContexts,
                "scalar join__FieldValue input join__ContextArgument { name: String! type: String! context: String! selection: join__FieldValue! }"
            )}}
            """
        );
    }

    private static LinkedSpec Read(string path, string? purpose, string sdl)
    {
        var document = SchemaParser.Parse(sdl).Value!;
        return new(LinkTo($"{Linking.Link.ApolloSpecs}/{path}", purpose), document.Directives, document.Types);
    }
}
