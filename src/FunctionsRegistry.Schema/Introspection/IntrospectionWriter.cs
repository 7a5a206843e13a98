using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Introspection;

/// <summary>
/// Writes a valid schema's answer to the full introspection query, deprecated arguments and input fields included.
/// </summary>
internal sealed class IntrospectionWriter
{
    private static readonly JsonWriterOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
    };

    private readonly SchemaModel schema;
    private readonly Utf8JsonWriter json;

    private IntrospectionWriter(SchemaModel schema, Utf8JsonWriter json) => (this.schema, this.json) = (schema, json);

    /// <summary><c>{"__schema": ...}</c> in UTF-8.</summary>
    public static byte[] ToJson(SchemaModel schema)
    {
        var buffer = new ArrayBufferWriter<byte>();
        Write(schema, buffer);
        return buffer.WrittenSpan.ToArray();
    }

    public static void Write(SchemaModel schema, IBufferWriter<byte> output)
    {
        using var json = new Utf8JsonWriter(output, Options);
        new IntrospectionWriter(schema, json).WriteSchema();
    }

    private void WriteSchema()
    {
        json.WriteStartObject();
        json.WriteStartObject("__schema");
        json.WriteString("description", schema.Definition.Description);
        foreach (var operation in Keywords.Operations)
            WriteObject($"{operation.Keyword()}Type", schema.Root(operation), root => WriteKindAndName(root.Name));
        WriteList("types", IntrospectionTypes.TypesOf(schema), WriteType);
        WriteList("directives", IntrospectionTypes.DirectivesOf(schema), WriteDirective);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteType(TypeDefinition type)
    {
        WriteKindAndName(type.Name);
        json.WriteString("description", type.Description);
        json.WriteString("specifiedByURL", type.FindDirective("specifiedBy")?.StringArgument("url"));
        if (type.Kind == TypeKind.InputObject)
            json.WriteBoolean("isOneOf", type.HasDirective("oneOf"));
        else
            json.WriteNull("isOneOf");
        WriteList("fields", type.HasFields ? type.Fields.AsEnumerable() : null, WriteField);
        WriteList(
            "inputFields",
            type.Kind == TypeKind.InputObject ? type.InputFields.AsEnumerable() : null,
            WriteInputValue
        );
        WriteList("interfaces", type.HasFields ? type.Interfaces.AsEnumerable() : null, name =>
            WriteReference(TypeReference.Named(name))
        );
        WriteList("enumValues", type.Kind == TypeKind.Enum ? type.EnumValues.AsEnumerable() : null, WriteElement);
        WriteList("possibleTypes", type.IsAbstract ? schema.PossibleTypesOf(type) : null, possible =>
            WriteReference(TypeReference.Named(possible.Name))
        );
    }

    private void WriteField(FieldDefinition field)
    {
        WriteElement(field);
        WriteList("args", field.Arguments, WriteInputValue);
        WriteObject("type", field.Type, WriteReference);
    }

    private void WriteInputValue(InputValueDefinition input)
    {
        WriteElement(input);
        WriteObject("type", input.Type, WriteReference);
        json.WriteString("defaultValue", input.DefaultValue?.ToString());
    }

    private void WriteDirective(DirectiveDefinition directive)
    {
        WriteElement(directive);
        json.WriteBoolean("isRepeatable", directive.IsRepeatable);
        json.WriteStartArray("locations");
        foreach (var location in directive.Locations.Names())
            json.WriteStringValue(location);
        json.WriteEndArray();
        WriteList("args", directive.Arguments, WriteInputValue);
    }

    private void WriteElement(Element element)
    {
        var reason = element.DeprecationReason();
        json.WriteString("name", element.Name);
        json.WriteString("description", element.Description);
        json.WriteBoolean("isDeprecated", reason is not null);
        json.WriteString("deprecationReason", reason);
    }

    private void WriteReference(TypeReference type)
    {
        var wrapped = type.IsNonNull ? type.AsNullable() : type.Item;
        if (wrapped is null)
        {
            WriteKindAndName(type.Name);
        }
        else
        {
            json.WriteString("kind", type.IsNonNull ? "NON_NULL" : "LIST");
            json.WriteNull("name");
        }

        WriteObject("ofType", wrapped, WriteReference);
    }

    private void WriteKindAndName(string name)
    {
        var type = schema.FindType(name)
            ?? IntrospectionTypes.Find(name)
            ?? throw new InvalidOperationException($"`{name}` is not defined. Validate the schema first.");
        json.WriteString("kind", IntrospectionTypes.KindName(type.Kind));
        json.WriteString("name", name);
    }

    private void WriteObject<T>(string key, T? value, Action<T> writeMembers)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        writeMembers(value);
        json.WriteEndObject();
    }

    private void WriteList<T>(string key, IEnumerable<T>? items, Action<T> writeMembers)
    {
        if (items is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
