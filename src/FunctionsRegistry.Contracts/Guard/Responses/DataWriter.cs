using System.Text.Json;
using FunctionsRegistry.Contracts.Guard.Introspection;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>
/// Writes <c>data</c> by walking the operation, not the upstream's answer, so nothing comes out that was not asked for.
/// An object or enum value that the view lacks becomes null. Each method returns false when its value must be null.
/// </summary>
internal sealed class DataWriter(AdmittedRequest request, ResponseOutput output, bool upstreamHasErrors)
{
    private readonly OperationSchema schema = request.Guard.Schema;
    private readonly JsonBuffer json = output.Json;

    /// <summary>
    /// Servers have several directives that turn the propagation of nulls off. Under any directive, a server that
    /// reports errors and leaves a null in a non-null place is taken to have been asked to.
    /// </summary>
    private readonly bool keepsUpstreamNulls = upstreamHasErrors && !request.Plan.Operation.Directives.IsEmpty;
    private IntrospectionExecutor? introspection;

    /// <param name="source">Undefined when every field is a meta-field.</param>
    public bool WriteObject(FieldGroup[] fields, int objectType, JsonElement source)
    {
        // The upstream answers in the order asked, so the next member is nearly always the one wanted.
        var members = source.ValueKind == JsonValueKind.Object ? source.EnumerateObject() : default;
        json.Append("{"u8);
        foreach (var field in fields)
        {
            output.EnterField(field.First.Key);
            var isComplete = true;
            if (field.First.Name == MetaFields.Typename)
                json.AppendString(schema.Table[objectType].Name);
            else if (field.IsMeta)
                isComplete = (introspection ??= new IntrospectionExecutor(request, output)).WriteMetaField(
                    field,
                    objectType
                );
            else
                isComplete = WriteValue(field, field.Definition.Type, Next(ref members, source, field.First.Key));
            output.Leave();
            if (!isComplete)
                return false;
        }

        json.Append("}"u8);
        return true;
    }

    private static JsonElement Next(ref JsonElement.ObjectEnumerator members, JsonElement source, string key) =>
        members.MoveNext() && members.Current.NameEquals(key) ? members.Current.Value
        : source.TryGetProperty(key, out var value) ? value
        : default;

    private bool WriteValue(FieldGroup field, TypeReference type, JsonElement value)
    {
        var start = json.Length;
        if (keepsUpstreamNulls && value.ValueKind == JsonValueKind.Null)
        {
            output.WriteNullAt(start);
            return true;
        }

        var isWritten =
            value.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined
                ? type.IsNonNull && !upstreamHasErrors && output.Withhold(field)
            : type.Item is not null ? WriteList(field, type.Item, value)
            : schema.Type(field.Type).IsLeaf ? WriteLeaf(field, value)
            : WriteComposite(field, value);
        return output.Settle(isWritten, type, start);
    }

    private bool WriteList(FieldGroup field, TypeReference itemType, JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? output.WriteList(value.EnumerateArray(), item => WriteValue(field, itemType, item))
            : output.Withhold(field);

    private bool WriteLeaf(FieldGroup field, JsonElement value)
    {
        var fits =
            schema.Type(field.Type).Kind == TypeKind.Enum
                ? value.TextOrNull() is { } name && schema.Table.FindMember(field.Type, name) != ElementTable.None
                : value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array)
                    || !BuiltIns.IsScalar(field.Definition.Type.Name);
        if (!fits)
            return output.Withhold(field);

        json.Append(value);
        return true;
    }

    private bool WriteComposite(FieldGroup field, JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return output.Withhold(field);

        var objectType =
            !schema.Type(field.Type).IsAbstract ? field.Type
            : value.TryGetProperty(request.Plan.Forwarded.TypeKey, out var typename)
            && typename.TextOrNull() is { } name
                ? schema.Table.FindType(name)
            : ElementTable.None;
        return schema.IsPossibleType(field.Type, objectType)
            ? WriteObject(request.Fields.SubfieldsOf(field, objectType), objectType, value)
            : output.Withhold(field);
    }
}
