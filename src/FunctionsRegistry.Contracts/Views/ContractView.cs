using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Views;

/// <summary>
/// All that the guard needs to enforce a contract. It names hidden elements, so it is for servers, never for their
/// callers.
/// </summary>
/// <param name="Listed">What introspection shows.</param>
/// <param name="Executable">What operations may use.</param>
internal sealed record ContractView(SchemaModel Listed, SchemaModel Executable)
{
    private const int Format = 1;

    /// <summary>What no error may mention; see <see cref="Views.HiddenNames.Between"/>.</summary>
    public ImmutableArray<string> HiddenNames { get; init; } = [];

    /// <summary>The interfaces and unions whose values may be objects that the view lacks.</summary>
    public ImmutableArray<string> PartlyHiddenTypes { get; init; } = [];

    /// <summary>Coordinates.</summary>
    public ImmutableArray<string> Restricted { get; init; } = [];

    public string? RestrictedMessage { get; init; }

    public IntrospectionAccess Introspection { get; init; } = new();

    public bool PersistedDocumentsOnly { get; init; }

    public bool Anonymous { get; init; }

    /// <param name="built">A contract that built.</param>
    /// <param name="definition">Null for the API schema.</param>
    public static ContractView Of(ContractResult built, ContractDefinition? definition = null) =>
        built.Succeeded
            ? new(built.Schema, built.Executable)
            {
                HiddenNames = Views.HiddenNames.Between(built.Source, built.Schema),
                PartlyHiddenTypes = FindPartlyHiddenTypes(built.Source, built.Executable),
                Restricted = built.Restricted,
                RestrictedMessage = definition?.Restricted?.Message,
                Introspection = definition?.Introspection ?? new(),
                PersistedDocumentsOnly = definition?.PersistedDocumentsOnly ?? false,
                Anonymous = definition?.Anonymous ?? false,
            }
            : throw new ArgumentException("A contract that failed has no view.", nameof(built));

    public static ImmutableArray<string> FindPartlyHiddenTypes(SchemaModel full, SchemaModel executable) =>
        [
            .. executable
                .Types.Where(type =>
                    type.IsAbstract
                    && full.FindType(type.Name) is { IsAbstract: true } whole
                    && full.PossibleTypesOf(whole)
                        .Select(possible => possible.Name)
                        .Except(executable.PossibleTypesOf(type).Select(possible => possible.Name))
                        .Any()
                )
                .Select(type => type.Name),
        ];

    /// <summary>Reads what <see cref="Save()"/> wrote.</summary>
    /// <exception cref="JsonException">The text is not a view of a known format.</exception>
    public static ContractView Load(string json) => Load(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="Load(string)"/>
    public static ContractView Load(ReadOnlySpan<byte> json)
    {
        if (
            JsonSerializer.Deserialize<Saved>(json, JsonSerializerOptions.Web)
            is not
            {
                Format: Format,
                Sdl: not null,
                Introspection: not null,
                HiddenNames.IsDefault: false,
                Restricted.IsDefault: false
            } saved
        )
            throw new JsonException($"This is not a contract's view in format {Format}.");

        var listed = Read(saved.Sdl);
        var executable = saved.ExecutableSdl is null ? listed : Read(saved.ExecutableSdl);
        return new ContractView(listed, executable)
        {
            // Where a saved view does not say, any of them may be.
            PartlyHiddenTypes = saved.PartlyHiddenTypes.IsDefault
                ? [.. executable.Types.Where(type => type.IsAbstract).Select(type => type.Name)]
                : saved.PartlyHiddenTypes,
            HiddenNames = saved.HiddenNames,
            Restricted = saved.Restricted,
            RestrictedMessage = saved.RestrictedMessage,
            Introspection = saved.Introspection,
            PersistedDocumentsOnly = saved.PersistedDocumentsOnly,
            Anonymous = saved.Anonymous,
        };
    }

    /// <summary>The view of a printed schema that hides nothing.</summary>
    public static ContractView LoadSdl(string sdl)
    {
        var schema = Read(sdl);
        return new ContractView(schema, schema);
    }

    /// <summary>One JSON document. The same view always gives the same text.</summary>
    public string Save()
    {
        var saved = new ArrayBufferWriter<byte>();
        Save(saved);
        return Encoding.UTF8.GetString(saved.WrittenSpan);
    }

    public void Save(IBufferWriter<byte> output)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteLongString("sdl", SchemaPrinter.Print(Listed));
        if (Executable != Listed)
            json.WriteLongString("executableSdl", SchemaPrinter.Print(Executable));

        var rest = new
        {
            HiddenNames,
            Restricted,
            RestrictedMessage,
            Introspection,
            PersistedDocumentsOnly,
            Anonymous,
            PartlyHiddenTypes,
        };
        foreach (var property in JsonSerializer.SerializeToElement(rest, JsonSerializerOptions.Web).EnumerateObject())
            property.WriteTo(json);
        json.WriteEndObject();
    }

    /// <summary>The schema was valid when it was saved, under whatever nesting limit held then.</summary>
    private static SchemaModel Read(string sdl) =>
        SchemaParser.Parse(sdl, int.MaxValue) is { Succeeded: true } parsed
            ? SchemaMerger.Merge(parsed.Value, new DiagnosticBag())
            : throw new JsonException("The view's schema cannot be read.");

    private sealed record Saved(
        int Format,
        [property: JsonConverter(typeof(UnpooledStringConverter))] string Sdl,
        [property: JsonConverter(typeof(UnpooledStringConverter))] string? ExecutableSdl,
        ImmutableArray<string> HiddenNames,
        ImmutableArray<string> Restricted,
        string? RestrictedMessage,
        IntrospectionAccess Introspection,
        bool PersistedDocumentsOnly,
        bool Anonymous,
        ImmutableArray<string> PartlyHiddenTypes
    );
}
