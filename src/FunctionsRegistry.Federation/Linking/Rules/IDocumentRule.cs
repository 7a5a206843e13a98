using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// A rule about how a subgraph's text uses <c>@link</c> and Federation's own names, checked before the text is read as
/// a schema.
/// </summary>
internal interface IDocumentRule
{
    void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors);
}
