using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Definitions;

/// <summary>Refuses a definition that cannot mean what its author intended, whatever the schema.</summary>
internal static class DefinitionValidator
{
    public static ImmutableArray<Diagnostic> Validate(ContractDefinition definition, bool requireEffect) =>
        [
            .. Faults(definition, requireEffect)
                .Take(DiagnosticBag.Capacity)
                .Select(message => new Diagnostic(ContractCodes.InvalidDefinition, message)),
        ];

    private static IEnumerable<string> Faults(ContractDefinition definition, bool requireEffect)
    {
        if (!Enum.IsDefined(definition.Rules))
            yield return "`rules` must be `tags`, `public` or `expose`.";
        if (!definition.HideOperations.All(Enum.IsDefined))
            yield return "`hideOperations` can hold `mutation` and `subscription` only.";

        foreach (var fault in TagFaults(definition).Concat(DirectiveFaults(definition)))
            yield return fault;

        if (definition.Restricted is { Tags.Count: 0, Directives.Count: 0 })
            yield return "`restricted` names no `tags` and no `directives`. Name one, or leave `restricted` out.";
        if (requireEffect && !HasEffect(definition))
            yield return "This contract would show the whole schema. Name what to hide or restrict, "
                + "with `includeTags`, `excludeTags`, `hideDirectives`, `hideOperations`, "
                + "`restricted` or other `rules`.";
    }

    private static IEnumerable<string> TagFaults(ContractDefinition definition)
    {
        foreach (
            var (field, tags) in new[]
            {
                ("includeTags", definition.IncludeTags),
                ("excludeTags", definition.ExcludeTags),
                ("restricted.tags", definition.Restricted?.Tags ?? []),
            }
        )
            if (tags.Any(string.IsNullOrWhiteSpace))
                yield return $"`{field}` holds an empty tag. Remove it.";

        if (definition.Rules != ContractRules.Tags && definition.IncludeTags.Count + definition.ExcludeTags.Count > 0)
            yield return "`includeTags` and `excludeTags` work only with `rules: tags`. "
                + "Change the rules, or remove the tags.";
        foreach (var tag in definition.IncludeTags.Intersect(definition.ExcludeTags))
            yield return $"The tag `{tag}` is both included and excluded. Remove it from one list.";
    }

    private static IEnumerable<string> DirectiveFaults(ContractDefinition definition)
    {
        if (definition.Rules == ContractRules.Tags && definition.ShowDirectives is { Count: > 0 })
            yield return "`showDirectives` needs `rules: public` or `rules: expose`. "
                + "With `rules: tags`, use `includeTags`.";
        if (definition.Rules != ContractRules.Tags && definition.ShowDirectives is { Count: 0 })
            yield return "`showDirectives` is empty, so nothing would be shown. Name a directive, or leave it out.";

        var roles = new Dictionary<string, string>();
        foreach (
            var (field, names) in new[]
            {
                ("showDirectives", definition.Showing()),
                ("hideDirectives", definition.Hiding()),
                ("unlistedDirectives", definition.Unlisting()),
                ("restricted.directives", definition.Restricted?.Directives ?? []),
            }
        )
        {
            foreach (var name in names.Distinct())
            {
                if (!Lexer.IsName(name) || name.StartsWith("__", StringComparison.Ordinal))
                    yield return $"`{name}` in `{field}` is not the name of a directive. "
                        + "Write the name alone, without `@` or arguments.";
                else if (name is FilterDirectives.Tag or FilterDirectives.Inaccessible or "skip" or "include")
                    yield return $"`@{name}` has a meaning of its own, and cannot be in `{field}`.";
                else if (!roles.TryAdd(name, field))
                    yield return $"`@{name}` counts as both `{roles[name]}` and `{field}`. Keep it in one of them.";
            }
        }
    }

    private static bool HasEffect(ContractDefinition definition) =>
        definition.Rules != ContractRules.Tags
        || definition.IncludeTags.Count + definition.ExcludeTags.Count + definition.HideOperations.Count > 0
        || definition.MarkingDirectives().Any()
        || definition.Restricted is not null;
}
