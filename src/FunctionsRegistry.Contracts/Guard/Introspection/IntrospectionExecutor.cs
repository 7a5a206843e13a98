using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Guard.Responses;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Guard.Introspection;

internal sealed class IntrospectionTooLargeException(long limit)
    : Exception(
        $"The answer to this introspection is larger than the limit of {limit} bytes. "
            + "Ask for the schema once, and follow its types by name."
    );

/// <summary>Answers the meta-fields of one request. Each method returns false when its value must be null.</summary>
internal sealed class IntrospectionExecutor(AdmittedRequest request, ResponseOutput output)
{
    private static readonly JsonObject NoArguments = [];

    private readonly OperationSchema schema = request.Guard.Schema;
    private readonly IntrospectionSource source = request.Guard.Introspection;
    private readonly JsonBuffer json = output.Json;
    private long written;

    /// <summary>A meta-field of an object in the data.</summary>
    public bool WriteMetaField(FieldGroup field, int objectType) =>
        WriteField(field, objectType, new ElementHandle(schema.Table, objectType));

    private bool WriteField(FieldGroup field, int objectType, object subject)
    {
        var (name, typeName) = (field.First.Name, schema.Table[objectType].Name);
        var arguments = field.Definition.Arguments.IsEmpty ? NoArguments : request.Fields.ArgumentsOf(field);
        if (source.Custom.FindResolver(typeName, name) is not { } resolve)
            return WriteValue(
                field,
                field.Definition.Type,
                name == MetaFields.Typename ? typeName : source.Resolve(subject, name, arguments)
            );

        var described = field.IsMeta ? new ElementHandle(schema.Table, objectType) : subject as ElementHandle;
        var value = resolve(
            new CustomFieldCall(
                described,
                (JsonObject)arguments.DeepClone(),
                () => source.Resolve(subject, name, arguments),
                request.Caller.State
            )
        );
        return WriteValue(
            field,
            field.Definition.Type,
            schema.Type(field.Type).IsLeaf ? value : Adopt(value, field.Definition.Type)
        );
    }

    /// <summary>Whatever a custom resolver returns, only what the view lists is shown.</summary>
    private object? Adopt(object? value, TypeReference type) =>
        type.Item is null ? source.Adopt(value, type.Name)
        : value is IEnumerable items and not string
            ? items.Cast<object?>().Select(item => Adopt(item, type.Item)).Where(item => item is not null)
        : null;

    private bool WriteValue(FieldGroup field, TypeReference type, object? value)
    {
        written += field.First.Key.Length + 8 + ((value as string)?.Length ?? 0);
        if (written > source.MaxBytes)
            throw new IntrospectionTooLargeException(source.MaxBytes);

        var start = json.Length;
        var isWritten =
            value is null ? type.IsNonNull && output.Withhold(field)
            : type.Item is not null
                ? WriteList(field, type.Item, value is IEnumerable items and not string ? items : new[] { value })
            : schema.Type(field.Type).IsLeaf ? WriteLeaf(type.Name, value)
            : WriteObject(field, value);
        return output.Settle(isWritten, type, start);
    }

    private bool WriteList(FieldGroup field, TypeReference itemType, IEnumerable items) =>
        output.WriteList(items.Cast<object?>(), item => WriteValue(field, itemType, item));

    private bool WriteObject(FieldGroup parent, object subject)
    {
        json.Append("{"u8);
        foreach (var field in request.Fields.SubfieldsOf(parent, parent.Type))
        {
            output.EnterField(field.First.Key);
            var isComplete = WriteField(field, parent.Type, subject);
            output.Leave();
            if (!isComplete)
                return false;
        }

        json.Append("}"u8);
        return true;
    }

    private bool WriteLeaf(string typeName, object value)
    {
        var culture = CultureInfo.InvariantCulture;
        _ = typeName switch
        {
            "Boolean" => json.Append(Convert.ToBoolean(value, culture) ? "true"u8 : "false"u8),
            "Int" => json.Append(JsonValue.Create(Convert.ToInt32(value, culture))),
            "Float" => json.Append(JsonValue.Create(Convert.ToDouble(value, culture))),
            _ => json.AppendString((value as ElementHandle)?.Coordinate ?? Convert.ToString(value, culture) ?? ""),
        };
        return true;
    }
}
