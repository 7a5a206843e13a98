using System.Runtime.InteropServices;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Changes to the directives applied to one element. Their order does not count.</summary>
internal static class DirectiveUsageChanges
{
    public static void CompareUsages(
        this Comparison diff,
        ImmutableArray<Directive> before,
        ImmutableArray<Directive> after,
        Site site
    )
    {
        ILookup<string, Directive> removed = Unmatched(before, after),
            added = Unmatched(after, before);
        foreach (var name in removed.Concat(added).Select(usages => usages.Key).Distinct())
        {
            foreach (var (old, usage) in removed[name].Zip(added[name]))
                diff.CompareArguments(old, usage, site);
            foreach (var old in removed[name].Skip(added[name].Count()))
                diff.Add(
                    ChangeKind.DirectiveUsageRemoved(site.Location),
                    name is "deprecated" or "oneOf" ? Safe : Dangerous,
                    site,
                    $"`{Excerpt(old)}` was removed from `{site.Coordinate}`."
                );
            foreach (var usage in added[name].Skip(removed[name].Count()))
                diff.Add(
                    ChangeKind.DirectiveUsageAdded(site.Location),
                    name switch
                    {
                        "deprecated" => Safe,
                        "oneOf" => Breaking,
                        _ => Dangerous,
                    },
                    site,
                    $"`{Excerpt(usage)}` was added to `{site.Coordinate}`."
                );
        }
    }

    /// <summary>
    /// By name, the usages that have no twin among the others. A repeatable directive may have several.
    /// </summary>
    private static ILookup<string, Directive> Unmatched(
        ImmutableArray<Directive> usages,
        ImmutableArray<Directive> others
    )
    {
        var twins = SchemaSorter.Sort(others).CountBy(ValuePrinter.Print).ToDictionary();
        var unmatched = new List<Directive>();
        foreach (var usage in SchemaSorter.Sort(usages))
            if (CollectionsMarshal.GetValueRefOrAddDefault(twins, ValuePrinter.Print(usage), out _)-- <= 0)
                unmatched.Add(usage);
        return unmatched.ToLookup(usage => usage.Name);
    }

    private static void CompareArguments(this Comparison diff, Directive before, Directive after, in Site site)
    {
        var definitions = diff.After.FindDirective(after.Name)?.Arguments ?? [];
        foreach (var (name, old, value) in diff.Values.Differences(before.Arguments, after.Arguments, definitions))
        {
            if (old is not null)
                diff.Add(
                    ChangeKind.DirectiveUsageArgumentRemoved,
                    after.Name == "deprecated" ? Safe : Dangerous,
                    site,
                    $"`@{after.Name}` on `{site.Coordinate}` no longer has `{name}: {Wording.Excerpt(old)}`."
                );
            if (value is not null)
                diff.Add(
                    ChangeKind.DirectiveUsageArgumentAdded,
                    Safe,
                    site,
                    $"`@{after.Name}` on `{site.Coordinate}` now has `{name}: {Wording.Excerpt(value)}`."
                );
        }
    }

    private static string Excerpt(Directive usage) => Wording.Excerpt(ValuePrinter.Print(usage));
}
