using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Protocol.Json;

/// <summary>
/// Takes a type's JSON metadata from <see cref="BodyContext"/>, and from reflection where that has none.
/// </summary>
internal sealed class BodyResolver : IJsonTypeInfoResolver
{
    private readonly DefaultJsonTypeInfoResolver reflection = new();

    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        IJsonTypeInfoResolver generated = BodyContext.Default;
        return (HasInitialisers(type) ? null : generated.GetTypeInfo(type, options))
            ?? reflection.GetTypeInfo(type, options);
    }

    /// <summary>
    /// Generated code sets every init-only property, so a field that is absent would lose the property's initial value:
    /// <c>"introspection": {}</c> would switch introspection off. A test finds any type that is missing here.
    /// </summary>
    private static bool HasInitialisers(Type type) =>
        type.Assembly == typeof(ContractDefinition).Assembly || type.IsAssignableTo(typeof(StoredDocument));
}
