using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// An unknown directive that Federation has is nearly always a forgotten import, which the type system's error cannot
/// know.
/// </summary>
internal static class MissingImports
{
    public static IEnumerable<Diagnostic> Explain(SchemaDocument document, SchemaModel model, Dialect dialect) =>
        document
            .AppliedDirectives()
            .Where(use =>
                model.FindDirective(use.Applied.Name) is null
                && FederationSpec.Definitions.Directives.Find(use.Applied.Name) is not null
            )
            .DistinctBy(use => use.Applied.Name)
            .Select(use =>
                new Diagnostic(DiagnosticCodes.InvalidGraphQL, Advice(use.Applied.Name, dialect))
                {
                    Coordinate = use.Site.Coordinate,
                }.At(use.Applied.Position)
            );

    private static string Advice(string name, Dialect dialect) =>
        dialect.Has(FederationSpec.Since(name))
            ? $"`@{name}` is not imported. Add \"@{name}\" to the `import` list of the @link to Federation."
            : $"`@{name}` needs Federation 2.{FederationSpec.Since(name)} or later. "
                + $"Link it: `extend schema @link(url: \"{Link.ApolloSpecs}/federation/v2.{Math.Max(FederationSpec.Since(name), FederationSpec.LatestMinor)}\", import: [\"@{name}\"])`.";
}
