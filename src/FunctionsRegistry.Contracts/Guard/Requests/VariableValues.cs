using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Guard.Requests;

/// <summary>
/// The variables of one request, checked against their types.
/// https://spec.graphql.org/September2025/#sec-Coercing-Variable-Values
/// </summary>
internal sealed class VariableValues
{
    private readonly OperationSchema schema;
    private readonly ElementTable table;
    private readonly IReadOnlyDictionary<string, InputValueDefinition> defined;
    private readonly Dictionary<string, JsonElement> given = [];

    private VariableValues(OperationSchema schema, IReadOnlyDictionary<string, InputValueDefinition> defined) =>
        (this.schema, table, this.defined) = (schema, schema.Table, defined);

    /// <summary>The values of the variables that the operation defines. Any others are dropped.</summary>
    public IReadOnlyDictionary<string, JsonElement> Given => given;

    /// <summary>The input fields and enum values that the values name.</summary>
    public HashSet<int> Elements { get; } = [];

    /// <param name="neverNull">
    /// A default lets a nullable variable stand in a non-null place. Where the upstream reads it, the upstream refuses
    /// a null.
    /// </param>
    public static Result<VariableValues> Coerce(
        OperationSchema schema,
        IReadOnlyDictionary<string, InputValueDefinition> defined,
        JsonElement variables,
        IReadOnlySet<string>? neverNull = null
    )
    {
        var values = new VariableValues(schema, defined);
        if (variables.ValueKind == JsonValueKind.Object)
            foreach (var variable in variables.EnumerateObject())
                if (variable.Name is var name && defined.ContainsKey(name))
                    values.given[name] = variable.Value;

        var errors = new DiagnosticBag();
        foreach (var variable in defined.Values)
        {
            var isGiven = values.given.TryGetValue(variable.Name, out var value);
            var isNull = isGiven ? value.ValueKind == JsonValueKind.Null : variable.DefaultValue is NullValue;
            var fault =
                isNull && !variable.Type.IsNonNull && neverNull?.Contains(variable.Name) == true
                    ? "it is null, and is used where null is not allowed. Give it a value"
                : isGiven ? values.FindFault(value, variable.Type)
                : variable.IsRequired ? $"it has the type `{variable.Type}`, and was not given"
                : null;
            if (fault is not null)
                errors.Add(
                    GuardCodes.BadUserInput,
                    null,
                    variable.Position,
                    $"The variable {DocumentContext.Quote($"${variable.Name}")} is invalid: {fault}."
                );
        }

        return errors.HasErrors ? errors.ToImmutable() : values;
    }

    public bool IsTrue(Value? value) =>
        value is VariableValue variable
            ? given.TryGetValue(variable.Name, out var json)
                ? json.ValueKind == JsonValueKind.True
                : IsTrue(defined[variable.Name].DefaultValue)
            : value is BooleanValue { IsTrue: true };

    /// <summary>
    /// The arguments of a field that the guard answers itself, with variables and defaults filled in.
    /// </summary>
    public JsonObject ArgumentsOf(FieldSelection field, FieldDefinition definition)
    {
        var arguments = new JsonObject();
        foreach (var argument in definition.Arguments)
        {
            var value = field.Arguments.FirstOrDefault(candidate => candidate.Name == argument.Name).Value;
            var isUnsetVariable =
                value is VariableValue variable
                && !given.ContainsKey(variable.Name)
                && defined[variable.Name].DefaultValue is null;
            if (value is null || isUnsetVariable)
                value = argument.DefaultValue;
            if (value is not null)
                arguments[argument.Name] = AsList(JsonText.From(value, ValueOf), argument.Type);
        }

        return arguments;
    }

    private static JsonNode? AsList(JsonNode? value, TypeReference type) =>
        type.Item is null || value is null or JsonArray ? value : new JsonArray(AsList(value, type.Item));

    private JsonNode? ValueOf(string variable) =>
        given.TryGetValue(variable, out var json)
            ? JsonSerializer.SerializeToNode(json)
            : JsonText.From(defined[variable].DefaultValue);

    private string? FindFault(JsonElement value, TypeReference type)
    {
        if (value.ValueKind == JsonValueKind.Null)
            return type.IsNonNull ? $"`{type}` cannot be null" : null;
        if (type.Item is null)
            return FindFault(value, table.FindType(type.Name));
        if (value.ValueKind != JsonValueKind.Array)
            return FindFault(value, type.Item);

        var index = 0;
        foreach (var item in value.EnumerateArray())
        {
            if (FindFault(item, type.Item) is { } fault)
                return string.Create(CultureInfo.InvariantCulture, $"in item {index}, {fault}");
            index++;
        }

        return null;
    }

    private string? FindFault(JsonElement value, int type)
    {
        var named = schema.Type(type);
        if (named.Kind == TypeKind.InputObject && value.ValueKind == JsonValueKind.Object)
            return FindFaultInFields(value, type);

        var fits = named.Kind switch
        {
            TypeKind.Scalar => FitsScalar(value, named.Name),
            TypeKind.Enum => value.ValueKind == JsonValueKind.String
                && Note(table.FindMember(type, value.GetString()!)),
            _ => false,
        };
        return fits ? null : $"`{Wording.Excerpt(value.GetRawText())}` is not a value of `{named.Name}`";
    }

    private string? FindFaultInFields(JsonElement value, int type)
    {
        var isOneOf = table[type].HasDirective("oneOf");
        if (
            isOneOf
            && (value.GetPropertyCount() != 1 || value.EnumerateObject().First().Value.ValueKind == JsonValueKind.Null)
        )
            return $"`{table[type].Name}` takes exactly one field, which cannot be null";

        var requiredCount = 0;
        foreach (var member in value.EnumerateObject())
        {
            var id = table.FindMember(type, member.Name);
            if (!Note(id))
                return $"`{table[type].Name}` has no field {DocumentContext.Quote(member.Name)}";
            if (FindFault(member.Value, schema.Input(id).Type) is { } fault)
                return $"in `{member.Name}`, {fault}";
            requiredCount += schema.Input(id).IsRequired ? 1 : 0;
        }

        var required = schema.RequiredInputsOf(type);
        return
            requiredCount < required.Count
            && required.Select(schema.Input).First(field => !value.TryGetProperty(field.Name, out _)) is var missing
            ? $"`{missing.Name}` of type `{missing.Type}` is required"
            : null;
    }

    private bool Note(int id)
    {
        if (id != ElementTable.None)
            Elements.Add(id);
        return id != ElementTable.None;
    }

    private static bool FitsScalar(JsonElement value, string scalar) =>
        (scalar, value.ValueKind) switch
        {
            ("String" or "ID", JsonValueKind.String) or ("Boolean", JsonValueKind.True or JsonValueKind.False) => true,
            ("Int", JsonValueKind.Number) => value.TryGetDouble(out var number)
                && double.IsInteger(number)
                && number is >= int.MinValue and <= int.MaxValue,
            ("ID", JsonValueKind.Number) => value.TryGetDouble(out var number) && double.IsInteger(number),
            ("Float", JsonValueKind.Number) => value.TryGetDouble(out var number) && double.IsFinite(number),
            _ => !BuiltIns.IsScalar(scalar),
        };
}
