using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// A context's name is letters and digits: the supergraph joins it to the service's name with underscores.
/// </summary>
internal sealed class ContextNameRule : ISubgraphTypeRule
{
    public void Check(SubgraphType type, DiagnosticBag errors)
    {
        foreach (var context in type.Subgraph.Dialect.FindAll(type.Definition, FederationSpec.Context))
            if (!IsValidName(context.StringArgument("name")))
                errors.Report(
                    CompositionCodes.ContextNameInvalid,
                    type,
                    $"`{type.Name}` sets the context {context.Argument("name")}. "
                        + "Give it a name of letters and digits that starts with a letter."
                );
    }

    private static bool IsValidName(string? name) =>
        name is [var first, ..] && char.IsAsciiLetter(first) && name.All(char.IsAsciiLetterOrDigit);
}
