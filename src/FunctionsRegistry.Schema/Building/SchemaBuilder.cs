using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Schema.Building;

/// <summary>From SDL to a valid schema: parse, merge, validate.</summary>
internal static class SchemaBuilder
{
    public static Result<SchemaModel> Build(string sdl, int maxDepth = Parser.DefaultMaxDepth) =>
        SchemaParser.Parse(sdl, maxDepth).Then(Build);

    public static Result<SchemaModel> Build(SchemaDocument document)
    {
        var diagnostics = new DiagnosticBag();
        var schema = SchemaMerger.Merge(document, diagnostics);
        if (!diagnostics.HasErrors)
            SchemaValidator.Validate(schema, diagnostics);
        return diagnostics.HasErrors ? diagnostics.ToImmutable() : schema;
    }
}
