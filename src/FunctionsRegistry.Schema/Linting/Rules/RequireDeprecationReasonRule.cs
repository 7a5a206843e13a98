using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>The reason is where a client's author learns what to use instead.</summary>
internal sealed class RequireDeprecationReasonRule()
    : LintRule("require-deprecation-reason", LintLevel.Warn, "every `@deprecated` has a reason")
{
    public override bool JudgesBorrowed => true;

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element.FindDirective("deprecated") is { } deprecated && !HasReason(deprecated))
            context.Report(
                site,
                $"`{site.Coordinate}` is deprecated without a reason.",
                "Say what to use instead, with `@deprecated(reason: \"...\")`.",
                deprecated.Position
            );
    }

    /// <summary>Introspection, and some printers, spell out the default reason where the author gave none.</summary>
    private static bool HasReason(Directive deprecated) =>
        deprecated.StringArgument("reason")?.Trim() is not (null or "" or BuiltIns.DefaultDeprecationReason);
}
