using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine.Tags;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// Looks for marks that do not do what their author meant, since each of those could show something by mistake.
/// </summary>
internal static class MarkAudit
{
    public static void Run(
        ContractSource source,
        ContractDefinition definition,
        DiagnosticBag errors,
        DiagnosticBag warnings
    )
    {
        var tags = new TagAudit(definition);
        HashSet<string> showing = [.. definition.Showing()],
            directives = [];
        for (var id = 0; id < source.Table.Count; id++)
        {
            foreach (var mark in source.Marks[id])
            {
                directives.Add(mark.Name);
                if (mark.Tag is { } tag)
                {
                    if (tags.Note(tag) is { } nearMiss)
                        warnings.Add(Fault(source, id, mark, nearMiss));
                }
                else if (mark.Name == FilterDirectives.Tag && tags.AreRead)
                {
                    errors.Add(
                        Fault(
                            source,
                            id,
                            mark,
                            "has a `@tag` that contracts cannot read. Write `@tag(name: \"...\")`, once for each tag."
                        )
                    );
                }
                else if (
                    showing.Contains(mark.Name)
                    && mark.Applied.Arguments.FirstOrDefault(IsIgnoredDenial).Name is { } argument
                )
                {
                    warnings.Add(
                        Fault(
                            source,
                            id,
                            mark,
                            $"is shown by `@{mark.Name}` whatever `{argument}` says. "
                                + "Only `listed` and `introspectable` are read."
                        )
                    );
                }
                else if (
                    showing.Contains(mark.Name)
                    && definition.Rules == ContractRules.Public
                    && source.Table.KindOf(id) == ElementKind.EnumValue
                )
                {
                    warnings.Add(
                        Fault(
                            source,
                            id,
                            mark,
                            $"has `@{mark.Name}`, but an enum is shown whole. "
                                + "To hide its other values, use `hideDirectives`."
                        )
                    );
                }
            }
        }

        foreach (var tag in tags.Unused())
            warnings.Add(
                new Diagnostic(
                    ContractCodes.UnusedMark,
                    $"Nothing in the schema has the tag `{tag}`. Check its spelling."
                )
            );

        // A default of the rules may well be unused; a name that the author wrote should not be.
        string[] named =
        [
            .. definition.ShowDirectives ?? [],
            .. definition.HideDirectives ?? [],
            .. definition.UnlistedDirectives ?? [],
            .. definition.Restricted?.Directives ?? [],
        ];
        foreach (var name in named.Distinct().Where(name => !directives.Contains(name)))
            warnings.Add(
                new Diagnostic(
                    ContractCodes.UnusedMark,
                    $"Nothing in the schema has the directive `@{name}`. Check its spelling."
                )
            );

        // The marks of other rules look as if they hid something.
        foreach (
            var name in new[] { FilterDirectives.Hide, FilterDirectives.Internal }
                .Where(directives.Contains)
                .Except(definition.MarkingDirectives())
        )
            warnings.Add(
                new Diagnostic(
                    ContractCodes.InvalidMark,
                    $"The schema uses `@{name}`, which this contract does not read. "
                        + "To hide what has it, add it to `hideDirectives`."
                )
            );
    }

    /// <summary>
    /// Whether the definition names marks that hide, and the schema has none of them. If it names only marks that
    /// restrict, those count. An allow-list needs no such check: without its marks it shows nothing.
    /// </summary>
    public static bool HasLostMarks(ContractSource source, ContractDefinition definition)
    {
        HashSet<string> tags = TagComparer.SetOf(definition.ExcludeTags),
            directives = [.. definition.HideDirectives ?? [], .. definition.UnlistedDirectives ?? []];
        if (tags.Count + directives.Count == 0 && definition.Restricted is { } restriction)
        {
            tags.UnionWith(restriction.Tags);
            directives.UnionWith(restriction.Directives);
        }

        return tags.Count + directives.Count > 0
            && Enumerable
                .Range(0, source.Table.Count)
                .All(id => (source.Marks.FindTag(id, tags) ?? source.Marks.FindDirective(id, directives)) is null);
    }

    private static bool IsIgnoredDenial(NamedValue argument) =>
        argument is { Name: not ("listed" or "introspectable"), Value: BooleanValue { IsTrue: false } };

    private static Diagnostic Fault(ContractSource source, int id, Mark mark, string text)
    {
        var coordinate = source.Table.CoordinateOf(id);
        return new Diagnostic(ContractCodes.InvalidMark, $"`{coordinate}` {text}")
        {
            Coordinate = coordinate,
            Services = mark.Service is null ? [] : [mark.Service],
        }.At(mark.Applied.Position);
    }
}
