namespace FunctionsRegistry.Contracts.Definitions;

/// <summary>What the fields of a definition mean when they are left to its rules.</summary>
internal static class DefinitionDefaults
{
    public static IReadOnlyList<string> Showing(this ContractDefinition definition) =>
        definition.ShowDirectives
        ?? definition.Rules switch
        {
            ContractRules.Public => [FilterDirectives.Public],
            ContractRules.Expose => [FilterDirectives.Expose],
            _ => [],
        };

    public static IReadOnlyList<string> Hiding(this ContractDefinition definition) =>
        definition.HideDirectives ?? (definition.Rules == ContractRules.Expose ? [FilterDirectives.Hide] : []);

    public static IReadOnlyList<string> Unlisting(this ContractDefinition definition) =>
        definition.UnlistedDirectives ?? (definition.Rules == ContractRules.Expose ? [FilterDirectives.Internal] : []);

    public static bool Cascades(this ContractDefinition definition) =>
        definition.Cascade ?? definition.Rules != ContractRules.Tags;

    /// <summary>
    /// Whether marks can unlist or restrict, so that the contract's SDL does not tell what an operation may use.
    /// </summary>
    public static bool GoesBeyondSdl(this ContractDefinition definition) =>
        definition.Restricted is not null || definition.Unlisting().Count > 0 || definition.Showing().Count > 0;

    /// <summary>Whether any tag or directive decides what it shows or restricts.</summary>
    public static bool ReadsMarks(this ContractDefinition definition) =>
        definition.IncludeTags is { Count: > 0 }
        || definition.ExcludeTags is { Count: > 0 }
        || definition.Restricted is not null
        || definition.MarkingDirectives().Any();

    /// <summary>Every directive that the definition reads, apart from tags.</summary>
    public static IEnumerable<string> MarkingDirectives(this ContractDefinition definition) =>
        [
            .. definition.Showing(),
            .. definition.Hiding(),
            .. definition.Unlisting(),
            .. definition.Restricted?.Directives ?? [],
        ];
}
