using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// A subgraph that writes its own, older definition of a built-in directive is held to it, as its server would hold it.
/// </summary>
internal sealed class NarrowedBuiltInRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var written in document.DistinctDirectives())
        {
            if (
                BuiltIns.Directives.Find(written.Name) is not { } builtIn
                || written.Locations.HasFlag(builtIn.Locations)
            )
                continue;

            foreach (var (site, applied) in document.AppliedDirectives())
                if (applied.Name == written.Name && !written.Locations.HasFlag(site.Location))
                    errors.Add(
                        DiagnosticCodes.InvalidGraphQL,
                        site.Coordinate,
                        applied.Position,
                        $"This service's definition of `@{written.Name}` does not allow it on `{site.Coordinate}`. "
                            + "Remove the definition: the directive is built in."
                    );
        }
    }
}
