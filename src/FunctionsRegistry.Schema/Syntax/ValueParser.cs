using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>Reads one constant on its own, which is how introspection gives a default value.</summary>
internal sealed class ValueParser : Parser
{
    private ValueParser(string source, int maxDepth)
        : base(source, maxDepth) { }

    public static Result<Value> Parse(string text, int maxDepth = DefaultMaxDepth)
    {
        try
        {
            var parser = new ValueParser(text, maxDepth);
            var value = parser.ParseValue();
            return parser.Token.Kind == TokenKind.End ? value : throw parser.Unexpected("the end of the value");
        }
        catch (SyntaxException error)
        {
            return error.ToDiagnostic();
        }
    }
}
