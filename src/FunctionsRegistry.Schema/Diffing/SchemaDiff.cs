using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// Lists what changed between two valid schemas. Whatever is added or removed is one change, with nothing for what it
/// holds.
/// </summary>
internal static class SchemaDiff
{
    /// <summary>The most severe first, then by coordinate. The layout of either schema makes no difference.</summary>
    public static ImmutableArray<SchemaChange> Compare(
        SchemaModel before,
        SchemaModel after,
        int mostOfEachSeverity = int.MaxValue
    )
    {
        var diff = new Comparison(before, after, new ChangeList(mostOfEachSeverity));
        CompareRoots(diff);
        diff.CompareAnnotations(before.Definition, new Site(after.Definition));
        diff.CompareDirectiveDefinitions();
        diff.CompareTypes();
        return diff.Changes.Sorted();
    }

    private static void CompareRoots(Comparison diff)
    {
        foreach (var operation in Keywords.Operations)
        {
            string? before = diff.Before.Root(operation)?.Name,
                after = diff.After.Root(operation)?.Name;
            if (before == after)
                continue;

            var what =
                before is null ? $"`{after}` was added"
                : after is null ? $"`{before}` was removed"
                : $"changed from `{before}` to `{after}`";
            diff.Add(
                ChangeKind.RootChanged(operation),
                before is null ? Safe : Breaking,
                new Site(diff.After.Definition),
                $"The {operation.Keyword()} root {what}."
            );
        }
    }
}
