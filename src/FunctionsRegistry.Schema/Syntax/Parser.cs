using System.Runtime.CompilerServices;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>The grammar that schemas, field sets and operations share: names, types, values and directives.</summary>
internal abstract class Parser(string source, int maxDepth, HashSet<string>? names = null)
{
    public const int DefaultMaxDepth = 100;

    private int depth;

    protected Lexer Token { get; } = new(source, names);

    /// <summary>Whether a value may hold variables at this point of the text.</summary>
    protected bool AllowsVariables { get; set; }

    protected bool Sees(char punctuator) => Token.Punctuator == punctuator;

    protected bool Sees(string keyword) => Token.Kind == TokenKind.Name && Token.Text == keyword;

    protected bool Accept(char punctuator) => Sees(punctuator) && Pass();

    protected bool Accept(string keyword) => Sees(keyword) && Pass();

    protected void Expect(char punctuator)
    {
        if (!Accept(punctuator))
            throw Unexpected($"`{punctuator}`");
    }

    protected string ParseName(string expected = "a name") =>
        Token.Kind == TokenKind.Name ? TakeText() : throw Unexpected(expected);

    protected string TakeText()
    {
        var text = Token.Text;
        Token.Advance();
        return text;
    }

    protected TypeReference ParseType()
    {
        if (!Sees('['))
            return TypeReference.Named(ParseName("a type"), Accept('!'));

        Descend();
        Token.Advance();
        var item = ParseType();
        Expect(']');
        Ascend();
        return TypeReference.ListOf(item, Accept('!'));
    }

    protected Value ParseValue() =>
        Token.Kind switch
        {
            TokenKind.Int => new IntValue(TakeText()),
            TokenKind.Float => new FloatValue(TakeText()),
            TokenKind.String => new StringValue(TakeText()),
            TokenKind.Name => TakeText() switch
            {
                "true" => BooleanValue.True,
                "false" => BooleanValue.False,
                "null" => NullValue.Instance,
                var name => new EnumValue(name),
            },
            _ when Sees('[') => ParseList(),
            _ when Sees('{') => ParseObject(),
            _ when AllowsVariables && Accept('$') => new VariableValue(ParseName()),
            _ => throw Unexpected(Sees('$') ? "a constant value (a variable cannot stand here)" : "a value"),
        };

    protected ImmutableArray<NamedValue> ParseArguments() =>
        ParseOptionalBlock('(', this, static parser => parser.ParseNamedValue(), ')');

    protected ImmutableArray<Directive> ParseDirectives()
    {
        if (!Sees('@'))
            return [];

        var directives = new ItemBuffer<Directive>();
        while (Sees('@'))
        {
            var position = Token.Position;
            Token.Advance();
            directives.Add(new Directive(ParseName("a directive's name"), ParseArguments()) { Position = position });
        }

        return directives.ToImmutable();
    }

    /// <summary>Nothing, or at least one item between two brackets.</summary>
    protected ImmutableArray<T> ParseOptionalBlock<TParser, T>(
        char open,
        TParser parser,
        Func<TParser, T> parseItem,
        char close
    )
    {
        if (!Accept(open))
            return [];

        var items = new ItemBuffer<T>();
        do items.Add(parseItem(parser));
        while (!Accept(close));
        return items.ToImmutable();
    }

    /// <summary>
    /// Every recursive production calls this, so that no text can overflow the stack here or in a later walk.
    /// </summary>
    protected void Descend()
    {
        if (++depth > maxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new SyntaxException(
                $"Nesting is deeper than the limit of {depth - 1} levels. Flatten it.",
                Token.Position,
                DiagnosticCodes.LimitExceeded
            );
    }

    protected void Ascend() => depth--;

    protected SyntaxException Unexpected(string expected)
    {
        var found = Token.Kind switch
        {
            TokenKind.End => "the end of the text",
            TokenKind.String => "a string",
            TokenKind.Punctuator => Sees(Lexer.Spread) ? "`...`" : $"`{Token.Punctuator}`",
            _ => Token.Text.Length > 60 ? $"`{Token.Text[..60]}...`" : $"`{Token.Text}`",
        };
        return new SyntaxException($"Expected {expected}, found {found}.", Token.Position);
    }

    private bool Pass()
    {
        Token.Advance();
        return true;
    }

    private NamedValue ParseNamedValue()
    {
        var name = ParseName();
        Expect(':');
        return new NamedValue(name, ParseValue());
    }

    private ListValue ParseList() => new(ParseNested(static parser => parser.ParseValue(), ']'));

    private ObjectValue ParseObject() => new(ParseNested(static parser => parser.ParseNamedValue(), '}'));

    private ImmutableArray<T> ParseNested<T>(Func<Parser, T> parseItem, char close)
    {
        Descend();
        Token.Advance();
        var items = new ItemBuffer<T>();
        while (!Accept(close))
            items.Add(parseItem(this));
        Ascend();
        return items.ToImmutable();
    }
}
