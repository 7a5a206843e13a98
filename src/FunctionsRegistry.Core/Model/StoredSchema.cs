using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Core.Model;

/// <summary>Reads SDL that the registry has accepted before, whatever the limits and the rules are now.</summary>
internal static class StoredSchema
{
    public const int AnyDepth = int.MaxValue;

    public static SchemaDocument Parse(string sdl, HashSet<string>? names = null) =>
        SchemaParser.Parse(sdl, AnyDepth, names).Value
        ?? throw new InvalidDataException("A stored schema does not parse.");

    public static SchemaModel Read(string sdl) => Read(Parse(sdl));

    public static SchemaModel Read(SchemaDocument document) => SchemaMerger.Merge(document, new DiagnosticBag());
}
