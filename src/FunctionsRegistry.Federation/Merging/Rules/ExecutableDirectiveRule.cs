using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>The arguments of a directive for operations merge as a field's do.</summary>
internal sealed class ExecutableDirectiveRule : IGraphRule
{
    public void Check(GraphGroups graph, DiagnosticBag errors)
    {
        foreach (var directive in graph.ExecutableDirectives)
            foreach (var argument in directive.Arguments)
                InputAgreement.Arguments.Check(
                    argument,
                    Coordinates.DirectiveArgument(directive.Name, argument.Name),
                    errors
                );
    }
}
