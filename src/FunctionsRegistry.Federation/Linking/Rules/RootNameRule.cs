using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// Every root takes its default name in the supergraph, so an operation has one root and no other type has that name.
/// </summary>
internal sealed class RootNameRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var root in document.NamedRoots())
        {
            foreach (
                var other in document
                    .SchemaBlocks.SelectMany(block => block.Roots)
                    .Where(other => other.Operation == root.Operation && other.TypeName != root.TypeName)
            )
                errors.Add(
                    DiagnosticCodes.InvalidGraphQL,
                    "schema",
                    other.Position,
                    $"The {root.Operation.Keyword()} root is both `{root.TypeName}` and `{other.TypeName}`. Name one."
                );

            var name = root.Operation.DefaultRootName();
            if (root.TypeName != name && document.Types.Find(name) is { } usurper)
                errors.Add(
                    CompositionCodes.RootUsed(root.Operation),
                    name,
                    usurper.Position,
                    $"The {root.Operation.Keyword()} root `{root.TypeName}` is called `{name}` in the supergraph, "
                        + "but another type has that name. Rename that type."
                );
        }

        if (document.Types.Find(SubgraphRoots.Query) is null)
            foreach (var type in document.Types)
                ReportUsesOfQuery(type, errors);
    }

    /// <summary>
    /// A subgraph needs no query root, but one that returns <c>Query</c> must write that type, like any other.
    /// </summary>
    private static void ReportUsesOfQuery(TypeDefinition type, DiagnosticBag errors)
    {
        if (type.UnionMembers.Contains(SubgraphRoots.Query))
            Report(new Site(type));
        foreach (var field in type.Fields)
            if (field.Type.Name == SubgraphRoots.Query)
                Report(new Site(field, type));

        void Report(Site site) =>
            errors.Add(
                DiagnosticCodes.InvalidGraphQL,
                site.Coordinate,
                site.Element.Position,
                $"`{site.Coordinate}` uses the type `Query`, which this service does not have. "
                    + "Use the name of its query root, or declare one with at least one field."
            );
    }
}
