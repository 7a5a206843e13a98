using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>A subgraph can import only what its version of Federation has, and under names that differ.</summary>
internal sealed class UnknownImportRule : ILinkRule
{
    public void Check(Dialect dialect, DiagnosticBag errors)
    {
        var taken = new Dictionary<string, string>();
        foreach (var link in dialect.Links.Where(link => link.Is("federation") && link.Version?.Major == 2))
        {
            foreach (var import in link.Imports)
            {
                if (FindFault(import, link, dialect) is { } fault)
                    errors.Add(CompositionCodes.InvalidLinkUsage, null, link.Position, fault);
                else if (!taken.TryAdd(import.LocalName, import.Name) && taken[import.LocalName] != import.Name)
                    errors.Add(
                        CompositionCodes.InvalidLinkUsage,
                        null,
                        link.Position,
                        $"`{taken[import.LocalName]}` and `{import.Name}` are both imported as `{import.LocalName}`. "
                            + "Rename one with `as`."
                    );
            }
        }

        foreach (
            var link in dialect.Links.Where(link =>
                link.IsApollos && !link.Is("federation") && taken.ContainsKey($"@{link.DirectiveName(link.Name)}")
            )
        )
            errors.Add(
                CompositionCodes.InvalidLinkUsage,
                null,
                link.Position,
                $"`@{link.DirectiveName(link.Name)}` is already imported from Federation. Remove this @link."
            );
    }

    private static string? FindFault(Import import, Link link, Dialect dialect)
    {
        var name = import.Name.TrimStart('@');
        var isKnown = import.IsDirective
            ? FederationSpec.Definitions.Directives.Find(name) is not null
            : FederationSpec.Definitions.Types.Find(name) is not null;

        // A later version may well have what is unknown here. Only using it is refused.
        if (dialect.Has(FederationSpec.LatestMinor + 1) || (isKnown && dialect.Has(FederationSpec.Since(name))))
            return null;

        return $"Federation {link.Version} has no `{import.Name}`. "
            + (
                isKnown
                    ? $"Link v2.{FederationSpec.Since(name)} or later."
                    : "Correct the name (a directive's starts with @), or remove the import."
            );
    }
}
