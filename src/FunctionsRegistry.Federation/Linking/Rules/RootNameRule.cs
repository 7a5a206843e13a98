using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>Every root takes its default name in the supergraph, so no other type may have that name.</summary>
internal sealed class RootNameRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var root in document.NamedRoots())
        {
            var name = root.Operation.DefaultRootName();
            if (root.TypeName != name && document.Types.Find(name) is { } usurper)
                errors.Add(CompositionCodes.RootUsed(root.Operation), name, usurper.Position,
                    $"The {root.Operation.Keyword()} root `{root.TypeName}` is called `{name}` in the supergraph, but another type has that name. Rename that type.");
        }
    }
}
