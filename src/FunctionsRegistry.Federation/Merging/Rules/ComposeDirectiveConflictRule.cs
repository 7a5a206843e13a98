using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// The supergraph links each spec once, so a composed directive has one name, one spec and one major version.
/// </summary>
internal sealed class ComposeDirectiveConflictRule : IGraphRule
{
    public void Check(GraphGroups graph, DiagnosticBag errors)
    {
        var linked = graph.ComposedDirectives.FindAll(directive => directive.Link is not null);

        void RequireOne(
            Func<ComposedDirective, string> subject,
            Func<ComposedDirective, string> aspect,
            string verb,
            string advice
        )
        {
            foreach (var same in linked.GroupBy(subject).Where(same => same.DistinctBy(aspect).Skip(1).Any()))
                errors.Report(
                    CompositionCodes.DirectiveComposition,
                    same.First().Coordinate,
                    same,
                    $"`{same.Key}` {verb} {same.Variants(aspect)}. {advice}"
                );
        }

        RequireOne(
            directive => directive.Coordinate,
            Origin,
            "is composed from",
            "Give different directives different names."
        );
        RequireOne(Origin, directive => directive.Coordinate, "is composed as", "Import it under one name.");
        RequireOne(
            directive => directive.Link!.Identity,
            directive => $"v{directive.Link!.Version?.Major}",
            "is linked at",
            "Link one major version."
        );
    }

    private static string Origin(ComposedDirective directive) => $"{directive.Link!.Identity}#@{directive.SpecName}";
}
