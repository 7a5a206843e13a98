using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>A place where a schema departs from a rule.</summary>
/// <param name="Problem">
/// What is wrong. It reads the same for as long as the fault lasts, which is how an older schema is known to have had
/// it.
/// </param>
/// <param name="Fix">What to change.</param>
internal sealed record LintFinding(
    string Rule,
    LintLevel Level,
    Site Site,
    SourcePosition Position,
    string Problem,
    string Fix
)
{
    public string Coordinate { get; } = Site.Coordinate;

    /// <summary>The same in every version of a schema that has this fault.</summary>
    public (string Rule, string Coordinate, string Problem) Identity => (Rule, Coordinate, Problem);

    /// <summary>The code is the rule's name.</summary>
    public Diagnostic ToDiagnostic() =>
        new Diagnostic(Rule, $"{Problem} {Fix}") { Coordinate = Coordinate }.At(Position);
}
