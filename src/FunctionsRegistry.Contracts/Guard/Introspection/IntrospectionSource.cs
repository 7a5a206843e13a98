using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Introspection;

namespace FunctionsRegistry.Contracts.Guard.Introspection;

/// <summary>
/// Resolves the built-in introspection fields from the listed schema, which holds nothing hidden.
/// An object is the <see cref="SchemaModel"/>, an <see cref="ElementHandle"/>, or the <see cref="TypeReference"/> of a
/// list or non-null type.
/// </summary>
internal sealed class IntrospectionSource
{
    private const int BytesPerElement = 300;
    private const int FullAnswersAllowed = 3;

    private readonly OperationSchema listed;
    private readonly ElementTable table;
    private readonly ElementHandle[] handles;

    public IntrospectionSource(OperationSchema listed, CustomIntrospection custom)
    {
        this.listed = listed;
        table = listed.Table;
        handles = [.. Enumerable.Range(0, table.Count).Select(id => new ElementHandle(table, id))];
        Custom = custom;
        MaxBytes =
            1_000_000
            + (
                FullAnswersAllowed
                * handles.Sum(handle => BytesPerElement + (2L * (handle.Element.Description?.Length ?? 0)))
            );
    }

    public CustomIntrospection Custom { get; }

    /// <summary>
    /// Types refer to each other in cycles, so a short query can ask for an answer of any size. This is a few times the
    /// full one.
    /// </summary>
    public long MaxBytes { get; }

    /// <summary>Null unless introspection shows the element.</summary>
    public ElementHandle? Find(string coordinate) => Handle(table.Find(coordinate));

    public ElementHandle? FindType(string? name) => name is null ? null : Handle(table.FindType(name));

    /// <summary>What a custom resolver returned, as an object of this view that is of the type; else null.</summary>
    public object? Adopt(object? value, string typeName)
    {
        var adopted =
            value is ElementHandle handle && handle.Table != table ? Find(handle.Coordinate)
            : value is string coordinate ? Find(coordinate)
            : value;
        var fits =
            (typeName, adopted) is ("__Schema", SchemaModel) or ("__Type", TypeReference)
            || (typeName, (adopted as ElementHandle)?.Element)
                is
                    ("__Type", TypeDefinition)
                    or
                    ("__Field", FieldDefinition)
                    or
                    ("__InputValue", InputValueDefinition)
                    or
                    ("__EnumValue", EnumValueDefinition)
                    or
                    ("__Directive", DirectiveDefinition);
        return fits ? adopted : null;
    }

    public object? Resolve(object source, string field, JsonObject arguments) =>
        (source, field) switch
        {
            (_, "__schema") => table.Schema,
            (_, "__type") => FindType(
                arguments["name"] is JsonValue name && name.TryGetValue(out string? text) ? text : null
            ),
            (SchemaModel schema, _) => ResolveSchema(schema, field),
            (TypeReference wrapper, "kind") => wrapper.IsNonNull ? "NON_NULL" : "LIST",
            (TypeReference wrapper, "ofType") => Unwrapped(wrapper.IsNonNull ? wrapper.AsNullable() : wrapper.Item!),
            (ElementHandle handle, _) => ResolveElement(handle, field, arguments),
            _ => null,
        };

    private object? ResolveSchema(SchemaModel schema, string field) =>
        field switch
        {
            "description" => schema.Definition.Description,
            "types" => listed.Types.Select(type => FindType(type.Name)),
            "queryType" => Handle(table.Root(OperationType.Query)),
            "mutationType" => Handle(table.Root(OperationType.Mutation)),
            "subscriptionType" => Handle(table.Root(OperationType.Subscription)),
            "directives" => schema.Directives.Select(directive => Handle(table.FindDirective(directive.Name))),
            _ => null,
        };

    private object? ResolveElement(ElementHandle handle, string field, JsonObject arguments) =>
        (field, handle.Element) switch
        {
            ("name", var element) => element.Name,
            ("description", var element) => element.Description,
            ("isDeprecated", var element) => element.DeprecationReason() is not null,
            ("deprecationReason", var element) => element.DeprecationReason(),
            ("kind", TypeDefinition type) => IntrospectionTypes.KindName(type.Kind),
            ("type", FieldDefinition output) => Unwrapped(output.Type),
            ("type", InputValueDefinition input) => Unwrapped(input.Type),
            ("defaultValue", InputValueDefinition input) => input.DefaultValue?.ToString(),


            ("args", _)
            or
            ("fields", TypeDefinition { HasFields: true })
            or
            ("enumValues", TypeDefinition { Kind: TypeKind.Enum })
            or ("inputFields", TypeDefinition { Kind: TypeKind.InputObject }) => MembersOf(
                handle.Id,
                arguments["includeDeprecated"]?.GetValueKind() == JsonValueKind.True
            ),
            ("interfaces", TypeDefinition { HasFields: true } type) => type.Interfaces.Select(FindType),
            ("possibleTypes", TypeDefinition { IsAbstract: true } type) => table
                .Schema.PossibleTypesOf(type)
                .Select(possible => FindType(possible.Name)),
            ("specifiedByURL", var type) => type.FindDirective("specifiedBy")?.StringArgument("url"),
            ("isOneOf", TypeDefinition { Kind: TypeKind.InputObject } type) => type.HasDirective("oneOf"),
            ("isRepeatable", DirectiveDefinition directive) => directive.IsRepeatable,
            ("locations", DirectiveDefinition directive) => directive.Locations.Names(),
            _ => null,
        };

    private List<ElementHandle> MembersOf(int id, bool includeDeprecated)
    {
        var members = new List<ElementHandle>();
        foreach (var member in table.MembersOf(id))
            if (includeDeprecated || table[member].DeprecationReason() is null)
                members.Add(handles[member]);
        return members;
    }

    private object? Unwrapped(TypeReference type) =>
        type.IsNonNull || type.Item is not null ? type : FindType(type.Name);

    private ElementHandle? Handle(int id) => listed.IsIntrospectable(id) ? handles[id] : null;
}
