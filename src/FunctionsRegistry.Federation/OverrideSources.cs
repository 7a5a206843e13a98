using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation;

/// <summary>
/// A registry lower-cases the names of services, so <c>@override(from: "Orders")</c> must follow. This is done to the
/// text, since an external composer and a gateway that reads the services need it too. Every line keeps its number.
/// </summary>
internal static class OverrideSources
{
    /// <param name="names">The lower-case names of the graph's services.</param>
    public static string InLowerCase(string sdl, IReadOnlySet<string> names)
    {
        if (!sdl.Contains(FederationSpec.Override, StringComparison.Ordinal))
            return sdl;

        // Few schemas have a candidate, and only those are parsed to learn what they call the directive.
        var candidates = FindCandidates(sdl, names);
        if (candidates.Count == 0 || SchemaParser.Parse(sdl, int.MaxValue).Value is not { } document)
            return sdl;
        var dialect = Dialect.Of(LinkReader.Read(document.SchemaBlocks, new DiagnosticBag()));
        foreach (var (directive, literal, name) in Enumerable.Reverse(candidates))
            if (dialect.SpecNameOf(directive) == FederationSpec.Override)
                sdl = $"{sdl[..literal.Start]}{ValuePrinter.Print(new StringValue(name))}{sdl[literal.End..]}";
        return sdl;
    }

    /// <summary>Each <c>from:</c> of a directive that names a service in another case.</summary>
    private static List<(string Directive, Range Literal, string Name)> FindCandidates(
        string sdl,
        IReadOnlySet<string> names
    )
    {
        var found = new List<(string, Range, string)>();
        try
        {
            string? directive = null,
                lastName = null;
            var followsAt = false;
            for (
                var lexer = new Lexer(sdl);
                lexer.Kind != TokenKind.End;
                followsAt = lexer.Punctuator == '@', lexer.Advance()
            )
            {
                if (lexer.Kind == TokenKind.Name)
                    (directive, lastName) = (followsAt ? lexer.Text : directive, lexer.Text);
                else if (lexer.Punctuator == ')')
                    directive = null;
                else if (
                    lexer.Kind == TokenKind.String
                    && lastName == "from"
                    && directive is not null
                    && NameIn(lexer.Text) is { } name
                )
                    found.Add((directive, lexer.Span, name));
            }
        }
        catch (SyntaxException)
        {
            // The composer reports it, with its position.
            found.Clear();
        }

        return found;

        string? NameIn(string text) =>
            !names.Contains(text) && names.Contains(text.ToLowerInvariant()) ? text.ToLowerInvariant() : null;
    }
}
