using System.Runtime.CompilerServices;
using System.Text.Json;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Schema.Introspection;

/// <summary>
/// Reads the value of <c>__schema</c>. The result prints as SDL that parses, and is not yet validated.
/// </summary>
internal sealed class IntrospectionReader
{
    private readonly int maxDepth;

    /// <summary>The names of the elements being read, outermost first, for an error to point at.</summary>
    private readonly List<string> path = [];

    private IntrospectionReader(int maxDepth) => this.maxDepth = maxDepth;

    public static Result<SchemaModel> Read(JsonElement schema, int maxDepth = Parser.DefaultMaxDepth)
    {
        try
        {
            var diagnostics = new DiagnosticBag();
            var document = new IntrospectionReader(maxDepth).ReadDocument(schema);
            var firsts = document with
            {
                Directives = [.. document.DistinctDirectives()],
                Types = [.. document.Types.DistinctBy(type => type.Name)],
            };
            var model = SchemaMerger.Merge(firsts, diagnostics);

            // What a server lists twice is kept twice, for the build to merge with a warning or to refuse.
            return diagnostics.HasErrors
                ? diagnostics.ToImmutable()
                : new SchemaModel(
                    model.Definition,
                    [.. model.Directives, .. Repeats.In(document.Directives, static directive => directive.Name)],
                    [.. model.Types, .. Repeats.In(document.Types, static type => type.Name)]
                );
        }
        catch (MalformedException error)
        {
            return new Diagnostic(error.Code, error.Message);
        }
    }

    private SchemaDocument ReadDocument(JsonElement schema)
    {
        var types = ReadElements(schema, "types", ReadType);
        var roots = ImmutableArray.CreateBuilder<RootOperation>();
        foreach (var operation in Keywords.Operations)
        {
            var key = $"{operation.Keyword()}Type";
            if (schema.Member(key) is { } root)
                roots.Add(
                    new RootOperation(
                        operation,
                        types.Find(Name(root))?.Name ?? throw Malformed($"`{key}` is not among `types`")
                    )
                );
            else if (operation == OperationType.Query)
                throw Malformed($"`{key}` is missing");
        }

        var block = new SchemaBlock { Description = Text(schema, "description"), Roots = roots.ToImmutable() };
        return new SchemaDocument([block], ReadElements(schema, "directives", ReadDirective, isOptional: true), types);
    }

    private TypeDefinition ReadType(JsonElement json, string name)
    {
        var kind = IntrospectionTypes.ParseKind(Text(json, "kind"))
            ?? throw Malformed("`kind` is not that of a named type");
        var type = new TypeDefinition(kind, name);
        return kind switch
        {
            TypeKind.Object or TypeKind.Interface => type with
            {
                Fields = ReadElements(json, "fields", ReadField),
                Interfaces = [.. Items(json, "interfaces", isOptional: true).Select(Name)],
            },
            TypeKind.Union => type with { UnionMembers = [.. Items(json, "possibleTypes").Select(Name)] },
            TypeKind.Enum => type with { EnumValues = ReadElements(json, "enumValues", ReadEnumValue) },
            TypeKind.InputObject => type with
            {
                InputFields = ReadElements(json, "inputFields", ReadInputValue) is [_, ..] fields
                    ? fields
                    : throw Malformed(
                        "`inputFields` is empty, which happens when all are deprecated and the query lacks "
                            + "`includeDeprecated: true`"
                    ),
                Directives = IsTrue(json, "isOneOf") ? [new Directive("oneOf", [])] : [],
            },
            _ when (Text(json, "specifiedByURL") ?? Text(json, "specifiedByUrl")) is { } url => type with
            {
                Directives = [new Directive("specifiedBy", [new("url", new StringValue(url))])],
            },
            _ => type,
        };
    }

    private FieldDefinition ReadField(JsonElement json, string name) =>
        new(name, ReadReference(json.Member("type"), depth: 0))
        {
            Arguments = ReadElements(json, "args", ReadInputValue),
            Directives = ReadDeprecation(json),
        };

    private InputValueDefinition ReadInputValue(JsonElement json, string name) =>
        new(name, ReadReference(json.Member("type"), depth: 0))
        {
            DefaultValue = Text(json, "defaultValue") is { } text ? ReadDefault(text) : null,
            Directives = ReadDeprecation(json),
        };

    private Value ReadDefault(string text)
    {
        var parsed = ValueParser.Parse(text, maxDepth);
        return parsed.Value
            ?? throw (
                parsed.Errors[0].Code == DiagnosticCodes.LimitExceeded
                    ? TooDeep()
                    : Malformed($"the default value {new StringValue(Wording.Excerpt(text))} is not a GraphQL constant")
            );
    }

    private EnumValueDefinition ReadEnumValue(JsonElement json, string name) =>
        name is "true" or "false" or "null"
            ? throw Malformed("an enum value cannot have this name")
            : new(name) { Directives = ReadDeprecation(json) };

    private DirectiveDefinition ReadDirective(JsonElement json, string name)
    {
        var locations = DirectiveLocations.None;
        foreach (var item in Items(json, "locations"))
        {
            var location = DirectiveLocationNames.Parse(item.ToString());
            locations |=
                location != DirectiveLocations.None
                    ? location
                    : throw Malformed(
                        $"{new StringValue(Wording.Excerpt(item.ToString()))} is not a directive location"
                    );
        }

        return new DirectiveDefinition(name)
        {
            Arguments = ReadElements(json, "args", ReadInputValue),
            IsRepeatable = IsTrue(json, "isRepeatable"),
            Locations = locations != DirectiveLocations.None ? locations : throw Malformed("`locations` is empty"),
        };
    }

    private ImmutableArray<Directive> ReadDeprecation(JsonElement json) =>
        Text(json, "deprecationReason") switch
        {
            _ when json.Member("isDeprecated")?.ValueKind == JsonValueKind.False => [],
            null when !IsTrue(json, "isDeprecated") => [],
            null or BuiltIns.DefaultDeprecationReason => [new Directive("deprecated", [])],
            var reason => [new Directive("deprecated", [new("reason", new StringValue(reason))])],
        };

    private TypeReference ReadReference(JsonElement? reference, int depth)
    {
        if (depth > maxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw TooDeep();
        if (reference is not { } json)
            throw Malformed("its type is missing, or has more wrappers than the query asked `ofType` for");

        return Text(json, "kind") switch
        {
            "LIST" => TypeReference.ListOf(ReadReference(json.Member("ofType"), depth + 1)),
            "NON_NULL" => ReadReference(json.Member("ofType"), depth) is { IsNonNull: false } type
                ? type with
                {
                    IsNonNull = true,
                }
                : throw Malformed("its type is non-null twice"),
            _ => TypeReference.Named(Name(json)),
        };
    }

    private ImmutableArray<T> ReadElements<T>(
        JsonElement owner,
        string key,
        Func<JsonElement, string, T> read,
        bool isOptional = false
    )
        where T : Element
    {
        var elements = ImmutableArray.CreateBuilder<T>();
        var members = path.Count > 0 ? new Dictionary<string, JsonElement>() : null;
        foreach (var json in Items(owner, key, isOptional))
        {
            // SDL cannot hold a member twice, and an exact copy says nothing.
            var name = Name(json);
            if (members?.TryAdd(name, json) == false && JsonElement.DeepEquals(members[name], json))
                continue;

            path.Add(name);
            Element element = read(json, name);
            elements.Add((T)(element with { Description = Text(json, "description") }));
            path.RemoveAt(path.Count - 1);
        }

        return elements.DrainToImmutable();
    }

    private IEnumerable<JsonElement> Items(JsonElement owner, string key, bool isOptional = false) =>
        owner.Member(key) switch
        {
            { ValueKind: JsonValueKind.Array } list => list.EnumerateArray(),
            null when isOptional => [],
            _ => throw Malformed($"`{key}` is missing or not a list"),
        };

    /// <summary>Names are printed into SDL as they are, so nothing else may pass for one.</summary>
    private string Name(JsonElement json) =>
        Text(json, "name") switch
        {
            null => throw Malformed("a `name` is missing"),
            var name => Lexer.IsName(name)
                ? name
                : throw Malformed($"{new StringValue(Wording.Excerpt(name))} is not a GraphQL name"),
        };

    private string? Text(JsonElement owner, string key) =>
        owner.Member(key) switch
        {
            null => null,
            { ValueKind: JsonValueKind.String } text => text.GetString(),
            _ => throw Malformed($"`{key}` is not a string"),
        };

    private static bool IsTrue(JsonElement owner, string key) => owner.Member(key)?.ValueKind == JsonValueKind.True;

    private string Place => path.Count == 0 ? "__schema" : string.Join('.', path);

    private MalformedException Malformed(string problem) =>
        new(
            DiagnosticCodes.InvalidJson,
            $"The introspection result is not usable at `{Place}`: {problem}. "
                + "Export it again with a full introspection query, or send SDL."
        );

    private MalformedException TooDeep() =>
        new(
            DiagnosticCodes.LimitExceeded,
            $"`{Place}` is nested deeper than the limit of {maxDepth} levels. Flatten it."
        );

    private sealed class MalformedException(string code, string message) : Exception(message)
    {
        public string Code => code;
    }
}
