using System.Text.Json;
using System.Text.Json.Nodes;

namespace FunctionsRegistry.Contracts.Guard;

internal static class JsonText
{
    /// <summary>A literal as the JSON that would mean the same in a variable.</summary>
    public static JsonNode? From(Value? value, Func<string, JsonNode?>? valueOf = null) =>
        value switch
        {
            VariableValue variable => valueOf?.Invoke(variable.Name),
            StringValue text => text.Text,
            EnumValue name => name.Name,
            BooleanValue flag => flag.IsTrue,
            IntValue or FloatValue => JsonNode.Parse(value.ToString()),
            ListValue list => new JsonArray([.. list.Items.Select(item => From(item, valueOf))]),
            ObjectValue input => new JsonObject(
                input.Fields.Select(field => KeyValuePair.Create(field.Name, From(field.Value, valueOf)))
            ),
            _ => null,
        };

    /// <summary>Undefined unless the value is an object with that member.</summary>
    public static JsonElement Member(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;

    /// <summary>
    /// Null for anything but a string of whole characters. An upstream may send half of a surrogate pair.
    /// </summary>
    public static string? TextOrNull(this JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Every string and key of a value, at any depth.</summary>
    /// <exception cref="InvalidOperationException">One of them holds half of a surrogate pair.</exception>
    public static List<string> Strings(this JsonElement value) => Collect(value, []);

    private static List<string> Collect(JsonElement value, List<string> strings)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            strings.Add(value.GetString()!);
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray())
                Collect(item, strings);
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in value.EnumerateObject())
                Collect(member.Value, strings).Add(member.Name);
        }

        return strings;
    }
}
