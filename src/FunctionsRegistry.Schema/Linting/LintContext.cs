using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>What one rule reads, and where it reports.</summary>
internal sealed class LintContext(LintRule rule, LintedSchema schema, LintSettings settings, List<LintFinding> findings)
{
    private readonly LintLevel level = rule.LevelIn(settings);

    public LintedSchema Schema => schema;

    public LintSettings Settings => settings;

    /// <param name="position">Where the fault stands, if not at the element's name.</param>
    public void Report(in Site site, string problem, string fix, SourcePosition? position = null) =>
        findings.Add(new LintFinding(rule.Name, level, site, position ?? site.Element.Position, problem, fix));
}
