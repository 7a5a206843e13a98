using System.Text;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Operations.Uses;

internal static class OperationText
{
    /// <summary>
    /// An operation without its strings, numbers, comments and layout. What callers type stays out of storage, and
    /// operations that differ only in it count as one.
    /// </summary>
    /// <returns>Null for a text that is blank, or whose strings cannot be told from the rest.</returns>
    public static string? WithoutLiterals(string operation)
    {
        var text = new StringBuilder(operation.Length);
        try
        {
            var followsWord = false;
            for (var lexer = new Lexer(operation); lexer.Kind != TokenKind.End; lexer.Advance())
            {
                var isWord = lexer.Kind != TokenKind.Punctuator;
                if (isWord && followsWord)
                    text.Append(' ');
                text.Append(
                    lexer.Kind switch
                    {
                        TokenKind.String => "\"\"",
                        TokenKind.Int or TokenKind.Float => "0",
                        _ => operation.AsSpan(lexer.Span),
                    }
                );
                followsWord = isWord;
            }
        }
        catch (SyntaxException)
        {
            return null;
        }

        return text.Length == 0 ? null : text.ToString();
    }
}
