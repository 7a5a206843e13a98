using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// A rule about a subgraph's <c>@link</c> directives alone, checked once for all the subgraphs that share them.
/// </summary>
internal interface ILinkRule
{
    void Check(Dialect dialect, DiagnosticBag errors);
}
