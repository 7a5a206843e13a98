using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// A misspelt tag hides nothing. Names match exactly, and without a list the rule has nothing to say.
/// </summary>
internal sealed class AllowedTagsRule()
    : LintRule("allowed-tags", LintLevel.Warn, "every `@tag` has a name from `allowedTags`")
{
    private const int LongestList = 200;

    public override bool JudgesBorrowed => true;

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element.Directives.IsEmpty || context.Settings.AllowedTags is not { } allowed)
            return;

        foreach (var tag in context.Schema.Specs.Marks(site.Element, "tag"))
            if (tag.Argument("name") is StringValue name && !allowed.Contains(name.Text))
                context.Report(
                    site,
                    $"`{site.Coordinate}` has the tag {Wording.Excerpt(name)}, which is not allowed.",
                    Fix(allowed),
                    tag.Position
                );
    }

    private static string Fix(ImmutableArray<string> allowed)
    {
        var list = Wording.Excerpt(string.Join(", ", allowed.Select(name => new StringValue(name))), LongestList);
        return $"{(allowed.IsEmpty ? "Remove it" : $"Use one of {list}")}, or add it to the policy's `allowedTags`.";
    }
}
