using System.Globalization;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Schema.Linting;
using FunctionsRegistry.Web.Hosting;

namespace FunctionsRegistry.Web.Settings;

internal static class PolicyForm
{
    public static Policy Read(PostedForm form) =>
        new(
            form.Choice<Gate>("exposure") ?? default,
            form.Choice<Gate>("dangerous") ?? default,
            form.Choice<PromotionUrls>("promotionUrls") ?? default,
            form.Has("lint") ? ReadLint(form) : null,
            form.Has("usage") ? ReadUsage(form) : null
        );

    /// <summary>Only the levels that depart from the recommended ones are kept.</summary>
    private static LintSettings ReadLint(PostedForm form)
    {
        var settings = new LintSettings(
            Ignore: UnlessEmpty(form.List("ignore")),
            AllowedTags: UnlessEmpty(form.List("allowedTags"))
        );
        foreach (var rule in LintRules.All)
        {
            if (form.Choice<LintLevel>(rule.Name) is { } level && level != rule.LevelIn(settings))
                settings = settings.With(rule.Name, level);
        }

        return settings;
    }

    private static UsageSettings ReadUsage(PostedForm form)
    {
        return new UsageSettings(
            Number("days"),
            Number("minDays"),
            Number("minRequests"),
            UnlessEmpty(form.List("targets")),
            UnlessEmpty(form.List("excludeClients"))
        );

        int Number(string name) =>
            int.TryParse(form.Text(name), CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Refusal.InvalidField($"`usage.{name}` must be a whole number.");
    }

    private static ImmutableArray<string>? UnlessEmpty(ImmutableArray<string> items) => items.IsEmpty ? null : items;
}
