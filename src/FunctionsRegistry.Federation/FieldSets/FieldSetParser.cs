using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.FieldSets;

/// <summary>
/// Reads a field set: a selection set whose outer braces are optional, with no variables and no named fragments.
/// </summary>
internal sealed class FieldSetParser : Parser
{
    private FieldSetParser(string source)
        : base(source, DefaultMaxDepth) { }

    /// <summary>An error's position counts within the field set, not within the schema that holds it.</summary>
    public static Result<SelectionSet> Parse(string fields)
    {
        try
        {
            return new FieldSetParser(fields).ParseFieldSet();
        }
        catch (SyntaxException error)
        {
            return error.ToDiagnostic();
        }
    }

    private SelectionSet ParseFieldSet()
    {
        if (ParseOptionalSelectionSet() is { } braced)
            return Token.Kind == TokenKind.End ? braced : throw Unexpected("the end of the field set");

        var selections = ImmutableArray.CreateBuilder<Selection>(1);
        do selections.Add(ParseSelection());
        while (Token.Kind != TokenKind.End);
        return new SelectionSet(selections.DrainToImmutable());
    }

    private SelectionSet? ParseOptionalSelectionSet()
    {
        if (!Sees('{'))
            return null;

        Descend();
        var selections = ParseOptionalBlock('{', this, static parser => parser.ParseSelection(), '}');
        Ascend();
        return new SelectionSet(selections);
    }

    private Selection ParseSelection() => Accept(Lexer.Spread) ? ParseFragment() : ParseField();

    private FieldSelection ParseField()
    {
        var name = ParseName("a field's name");
        var (alias, field) = Accept(':') ? (name, ParseName("a field's name")) : (null, name);
        return new FieldSelection(field)
        {
            Alias = alias,
            Arguments = ParseArguments(),
            Directives = ParseDirectives(),
            SelectionSet = ParseOptionalSelectionSet(),
        };
    }

    private InlineFragment ParseFragment()
    {
        if (Token.Kind == TokenKind.Name && !Sees("on"))
            throw Unexpected("`on` (a field set cannot use a named fragment)");

        var typeCondition = Accept("on") ? ParseName("a type") : null;
        var directives = ParseDirectives();
        return new InlineFragment(typeCondition, ParseOptionalSelectionSet() ?? throw Unexpected("`{`"))
        {
            Directives = directives,
        };
    }
}
