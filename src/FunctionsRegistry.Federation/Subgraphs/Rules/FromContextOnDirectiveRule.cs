using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>A gateway fills the arguments of fields from a context, and never those of directives.</summary>
internal static class FromContextOnDirectiveRule
{
    public static void Check(SubgraphSchema subgraph, DiagnosticBag errors)
    {
        foreach (var directive in subgraph.Model.Directives)
        {
            foreach (var argument in directive.Arguments)
            {
                if (!subgraph.Dialect.Applies(argument, FederationSpec.FromContext))
                    continue;

                var coordinate = $"@{directive.Name}({argument.Name}:)";
                errors.Report(
                    CompositionCodes.ContextNotSet,
                    coordinate,
                    subgraph,
                    argument.Position,
                    $"@fromContext on `{coordinate}` is on an argument of a directive. "
                        + "Use it on an argument of a field."
                );
            }
        }
    }
}
