namespace FunctionsRegistry.Contracts.Engine.Tags;

/// <summary>Compares the tags that a schema has with those that a definition names.</summary>
internal sealed class TagAudit
{
    private readonly HashSet<string> guarding;
    private readonly HashSet<string> included;
    private readonly HashSet<string> includedInAnyForm;
    private readonly ILookup<string, string> guardingByLooseSpelling;
    private readonly HashSet<string> seen = [];

    public TagAudit(ContractDefinition definition)
    {
        guarding = TagComparer.SetOf([.. definition.ExcludeTags, .. definition.Restricted?.Tags ?? []]);
        included = [.. definition.IncludeTags];
        includedInAnyForm = TagComparer.SetOf(included);
        guardingByLooseSpelling = guarding.ToLookup(Loosen, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Whether the definition names any tag.</summary>
    public bool AreRead => guarding.Count + included.Count > 0;

    /// <summary>Notes that the schema has a tag.</summary>
    /// <returns>
    /// On its first use, and if it just misses a tag of the definition: the rest of a sentence that says so.
    /// </returns>
    public string? Note(string tag) =>
        !seen.Add(tag) || guarding.Contains(tag) || included.Contains(tag) ? null
        : guardingByLooseSpelling[Loosen(tag)].FirstOrDefault() is { } meant
            ? $"has the tag `{tag}`, which is not `{meant}`: case and spaces count. Correct one of them."
        : includedInAnyForm.Contains(tag)
            ? $"has the included tag `{tag}` in another Unicode form, which does not show it. "
                + "Copy the tag from the schema into `includeTags`."
        : null;

    /// <summary>The definition's tags that match none of those noted.</summary>
    public IEnumerable<string> Unused() =>
        guarding.Except(seen, TagComparer.AnyUnicodeForm).Union(included.Except(seen));

    private static string Loosen(string tag) => TagComparer.Decompose(tag).Trim();
}
