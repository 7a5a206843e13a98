using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>
/// One convention. The linter shows it every element: the schema itself, its definitions and their members.
/// </summary>
/// <param name="name">What a policy calls the rule. It is stored, so it never changes.</param>
/// <param name="recommended">The level when a policy sets none.</param>
/// <param name="summary">Ends the sentence "It asks that".</param>
internal abstract class LintRule(string name, LintLevel recommended, string summary)
{
    public string Name => name;

    public string Summary => summary;

    /// <summary>
    /// Whether the rule also judges what a subgraph borrows from another service. Most do not, since the subgraph can
    /// neither rename nor reshape it.
    /// </summary>
    public virtual bool JudgesBorrowed => false;

    public LintLevel LevelIn(LintSettings settings) =>
        settings.Rules?.GetValueOrDefault(name, recommended) ?? recommended;

    public abstract void Check(in Site site, LintContext context);
}
