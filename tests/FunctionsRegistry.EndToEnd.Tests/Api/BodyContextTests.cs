using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

/// <summary>Generated JSON code must read a body just as reflection does.</summary>
public sealed class BodyContextTests
{
    private static readonly JsonSerializerOptions ByReflection = new(ApiJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    [Fact]
    public void An_absent_field_keeps_its_initial_value_in_every_generated_type()
    {
        var types = typeof(BodyContext)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => property.GetValue(BodyContext.Default))
            .OfType<JsonTypeInfo>()
            .Where(info => info.Kind == JsonTypeInfoKind.Object && info.Type.IsClass)
            .Select(info => info.Type)
            .ToList();

        Assert.Contains(typeof(VersionSummary), types);
        Assert.All(types, type =>
            Assert.Equal(ValuesOfEmpty(type, ByReflection), ValuesOfEmpty(type, ApiJson.Options))
        );
    }

    [Fact]
    public void A_definition_within_a_generated_body_keeps_its_defaults()
    {
        var request = ApiJson.Read<ComposeRequest>("""{"contract": {"introspection": {"type": false}}}""");

        Assert.True(request.Contract!.Introspection.Schema);
        Assert.False(request.Contract.Introspection.Type);
    }

    [Fact]
    public void A_listed_body_needs_no_reflection() =>
        Assert.IsType<BodyContext>(ApiJson.Options.GetTypeInfo(typeof(SchemaBody)).OriginatingResolver);

    private static List<(string, object?)> ValuesOfEmpty(Type type, JsonSerializerOptions options)
    {
        var read = JsonSerializer.Deserialize("{}", type, options)!;
        var fields = ByReflection
            .GetTypeInfo(type)
            .Properties.Where(field => field is { Get: not null, Set: not null });
        return [.. fields.Select(field => (field.Name, field.Get!(read)))];
    }
}
