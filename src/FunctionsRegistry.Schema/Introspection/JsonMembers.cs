using System.Text.Json;

namespace FunctionsRegistry.Schema.Introspection;

internal static class JsonMembers
{
    /// <summary>Null when the member is absent or JSON's null, or when its owner is not an object.</summary>
    public static JsonElement? Member(this JsonElement owner, string key) =>
        owner.ValueKind == JsonValueKind.Object
        && owner.TryGetProperty(key, out var member)
        && member.ValueKind != JsonValueKind.Null
            ? member
            : null;
}
