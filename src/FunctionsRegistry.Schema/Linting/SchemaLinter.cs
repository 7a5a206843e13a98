using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>Checks a schema against the conventions of a policy, in one walk.</summary>
internal static class SchemaLinter
{
    /// <summary>The findings, in the order of the text.</summary>
    /// <param name="older">
    /// With it, a finding is left out if the older schema had it too and its element has not changed.
    /// </param>
    public static ImmutableArray<LintFinding> Lint(
        LintedSchema schema,
        LintSettings settings,
        LintedSchema? older = null
    )
    {
        var ignored = (settings.Ignore ?? []).Select(CoordinatePattern.Parse).OfType<CoordinatePattern>().ToList();
        var findings = Walk(schema, settings);
        findings.RemoveAll(finding => ignored.Exists(pattern => pattern.Covers(finding.Site)));
        if (older is not null && findings.Count > 0)
        {
            var known = Walk(older, settings)
                .ToDictionary(finding => finding.Identity, finding => finding.Site.Element);
            findings.RemoveAll(finding =>
                known.TryGetValue(finding.Identity, out var before) && finding.Site.Element.IsUnchangedFrom(before)
            );
        }

        return [.. findings.OrderBy(finding => (finding.Position.Line, finding.Position.Column))];
    }

    private static List<LintFinding> Walk(LintedSchema schema, LintSettings settings)
    {
        var findings = new List<LintFinding>();
        var checks = LintRules
            .All.Where(rule => rule.LevelIn(settings) != LintLevel.Off)
            .Select(rule => (Rule: rule, Context: new LintContext(rule, schema, settings, findings)))
            .ToArray();

        Visit(new Site(schema.Model.Definition));
        foreach (var directive in schema.Model.Directives)
            Visit(new Site(directive));
        foreach (var type in schema.Model.Types)
            Visit(new Site(type));

        // A schema that is put together from many files may define a member twice.
        return [.. findings.DistinctBy(finding => finding.Identity)];

        void Visit(in Site site)
        {
            if (schema.Specs.Define(site))
                return;

            var isBorrowed = schema.Borrows(site);
            foreach (var (rule, context) in checks)
                if (!isBorrowed || rule.JudgesBorrowed)
                    rule.Check(site, context);

            switch (site.Element)
            {
                case FieldDefinition field:
                    VisitAll(site, field.Arguments.AsSpan());
                    break;
                case DirectiveDefinition directive:
                    VisitAll(site, directive.Arguments.AsSpan());
                    break;
                case TypeDefinition type:
                    VisitAll(site, type.Fields.AsSpan());
                    VisitAll(site, type.InputFields.AsSpan());
                    VisitAll(site, type.EnumValues.AsSpan());
                    break;
            }
        }

        void VisitAll(in Site parent, ReadOnlySpan<Element> members)
        {
            foreach (var member in members)
                Visit(parent.Child(member));
        }
    }
}
