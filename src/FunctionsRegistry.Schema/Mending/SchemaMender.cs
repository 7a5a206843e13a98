using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Schema.Mending;

/// <summary>A valid schema, with a warning for each place where it differs from its text.</summary>
internal sealed record MendedSchema(SchemaModel Schema, ImmutableArray<Diagnostic> Warnings);

/// <summary>
/// Builds a single schema as real servers print it. What graphql-js 16, Hive or AppSync reads although the spec forbids
/// it is mended, and the result must then pass every rule. Subgraphs do not come here, since their composers are
/// strict.
/// </summary>
internal static class SchemaMender
{
    /// <summary>A gateway in front of a single schema enforces these, and would let anyone past one left out.</summary>
    private static readonly string[] AccessDirectives = ["authenticated", "requiresScopes", "policy"];

    /// <param name="marks">The directives that decide what is hidden. Nothing of theirs is ever left out.</param>
    public static Result<MendedSchema> Build(SchemaDocument document, IEnumerable<string> marks)
    {
        if (SchemaBuilder.Build(document).Value is { } valid)
            return new MendedSchema(valid, []);

        DiagnosticBag errors = new(),
            warnings = new();
        var schema = Merge(document, errors, warnings);
        if (errors.HasErrors)
            return errors.ToImmutable();

        schema = IllTypedValues.Mend(schema, marks.Concat(AccessDirectives).ToHashSet(), warnings);
        SchemaValidator.Validate(schema, errors);
        return errors.HasErrors ? errors.ToImmutable() : new MendedSchema(schema, warnings.ToImmutable());
    }

    /// <summary>
    /// The mended schema, not validated, for code that may hide by any directive. Each one counts as a mark.
    /// </summary>
    public static SchemaModel MergeKeepingDirectives(SchemaDocument document)
    {
        var ignored = new DiagnosticBag();
        var schema = Merge(document, ignored, ignored);
        return IllTypedValues.Mend(schema, schema.Directives.Select(directive => directive.Name).ToHashSet(), ignored);
    }

    private static SchemaModel Merge(SchemaDocument document, DiagnosticBag errors, DiagnosticBag warnings) =>
        SchemaMerger.Merge(
            AppSyncDeclarations.AddMissing(RepeatedDefinitions.Fold(document, errors, warnings), warnings),
            errors
        );
}
