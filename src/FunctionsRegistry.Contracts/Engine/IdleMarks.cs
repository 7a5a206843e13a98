using FunctionsRegistry.Contracts.Engine.Tags;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>Finds the marks that a definition hides or restricts by, and that nothing in the schema has: most often a misspelling.</summary>
internal static class IdleMarks
{
    /// <param name="earlier">The definition that this one replaces. What that named has been looked at before.</param>
    /// <returns>Phrases such as "the tag `internal`".</returns>
    public static IEnumerable<string> Of(
        ContractSource source,
        ContractDefinition definition,
        ContractDefinition? earlier
    )
    {
        foreach (var tag in TagsOf(definition).Except(TagsOf(earlier)))
        {
            var spellings = TagComparer.SetOf([tag]);
            if (IsOnNothing(id => source.Marks.FindTag(id, spellings) is not null))
                yield return $"the tag `{tag}`";
        }

        foreach (var directive in DirectivesOf(definition).Except(DirectivesOf(earlier)))
        {
            HashSet<string> names = [directive];
            if (IsOnNothing(id => source.Marks.FindDirective(id, names) is not null))
                yield return $"the directive `@{directive}`";
        }

        bool IsOnNothing(Func<int, bool> hasIt) => !Enumerable.Range(0, source.Table.Count).Any(hasIt);
    }

    private static IEnumerable<string> TagsOf(ContractDefinition? definition) =>
        [.. definition?.ExcludeTags ?? [], .. definition?.Restricted?.Tags ?? []];

    /// <summary>Only those that the author wrote. A default of the rules may well be unused.</summary>
    private static IEnumerable<string> DirectivesOf(ContractDefinition? definition) =>
        [
            .. definition?.HideDirectives ?? [],
            .. definition?.UnlistedDirectives ?? [],
            .. definition?.Restricted?.Directives ?? [],
        ];
}
