using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>Unwinds a parser. Each parser's entry point turns it into a <see cref="Diagnostic"/>.</summary>
internal sealed class SyntaxException(
    string message,
    SourcePosition position,
    string code = DiagnosticCodes.InvalidGraphQL
) : Exception(message)
{
    public Diagnostic ToDiagnostic() =>
        new Diagnostic(code, code == DiagnosticCodes.InvalidGraphQL ? $"Syntax error: {Message}" : Message).At(
            position
        );
}
