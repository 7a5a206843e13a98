namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// A Federation 1 extension may leave out its <c>@key</c> and still mark the owner's key fields <c>@external</c>.
/// </summary>
internal static class Federation1Keys
{
    public static void BorrowFromOwners(IReadOnlyList<SubgraphSchema> subgraphs)
    {
        Dictionary<string, FieldSet>? firstKeys = null;
        foreach (
            var type in subgraphs
                .Where(subgraph => subgraph.Dialect.IsFederation1)
                .SelectMany(subgraph => subgraph.Types)
        )
        {
            if (!type.IsExtension || type.Keys.Count > 0 || !type.Fields.Any(field => field.IsExternal))
                continue;

            firstKeys ??= subgraphs
                .SelectMany(subgraph => subgraph.FieldSets)
                .Where(set => set.IsKey)
                .DistinctBy(key => key.Owner.Name)
                .ToDictionary(key => key.Owner.Name);
            if (firstKeys.GetValueOrDefault(type.Name)?.Parsed?.Value is { } key)
                foreach (var selected in FieldUsage.Resolve(key, type))
                    selected.Field.Uses |= FieldUses.ExtensionKey;
        }
    }
}
