using FunctionsRegistry.Schema.Linting;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Tests.Linting;

internal static class Lints
{
    public static readonly LintSettings Recommended = new();

    public static readonly LintSettings EveryRule = new(
        LintRules.Names.ToImmutableSortedDictionary(name => name, _ => LintLevel.Warn)
    );

    public static LintSettings Only(string rule) =>
        new(
            LintRules.Names.ToImmutableSortedDictionary(
                name => name,
                name => name == rule ? LintLevel.Warn : LintLevel.Off
            )
        );

    public static LintedSchema SingleSchema(string sdl) =>
        LintedSchema.OfSingleSchema(SchemaParser.Parse(sdl).Succeeds());

    public static LintedSchema Subgraph(string sdl, params string[] others) =>
        LintedSchema.OfSubgraph(
            SchemaParser.Parse(sdl).Succeeds(),
            others.Select(other => SchemaParser.Parse(other).Succeeds())
        );

    /// <summary>The coordinates of the findings, between spaces.</summary>
    public static string Found(this LintedSchema schema, LintSettings settings, LintedSchema? older = null) =>
        string.Join(' ', SchemaLinter.Lint(schema, settings, older).Select(finding => finding.Coordinate));
}
