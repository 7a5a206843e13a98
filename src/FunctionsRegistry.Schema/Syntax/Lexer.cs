using System.Buffers;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Syntax;

internal enum TokenKind
{
    End,
    Name,
    Int,
    Float,
    String,
    Punctuator,
}

/// <summary>
/// Walks the tokens of a GraphQL text, one at a time. https://spec.graphql.org/September2025/#sec-Language.Source-Text
/// </summary>
internal sealed class Lexer
{
    /// <summary>The <see cref="Punctuator"/> of <c>...</c>.</summary>
    public const char Spread = '.';

    /// <summary>
    /// A type's name is repeated in every error and change about its members, so an endless one would exhaust memory.
    /// </summary>
    private const int LongestName = 1000;

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(
        "_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    );

    private readonly string source;

    // A schema repeats few names many times. Sharing one string for each saves memory, and equal ones compare by
    // reference.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names;

    private int tokenStart;
    private int offset;
    private int line = 1;
    private int lineStart;

    /// <param name="names">The names met so far, when several texts are read together.</param>
    public Lexer(string source, HashSet<string>? names = null)
    {
        this.names = (names ?? []).GetAlternateLookup<ReadOnlySpan<char>>();
        this.source = source;
        Advance();
    }

    public TokenKind Kind { get; private set; }

    /// <summary>A name, a number as written, or a string's value.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The current punctuator, or zero.</summary>
    public char Punctuator { get; private set; }

    public SourcePosition Position { get; private set; }

    /// <summary>Where the current token stands in the text.</summary>
    public Range Span => tokenStart..offset;

    public static bool IsName(ReadOnlySpan<char> text) =>
        text.Length is > 0 and <= LongestName && IsNameStart(text[0]) && !text.ContainsAnyExcept(NameCharacters);

    public void Advance()
    {
        SkipIgnored();
        tokenStart = offset;
        Position = PositionOf(offset);
        Punctuator = '\0';
        if (offset == source.Length)
        {
            Kind = TokenKind.End;
            return;
        }

        var first = source[offset];
        if (IsNameStart(first))
            ReadName();
        else if (first is '!' or '$' or '&' or '(' or ')' or ':' or '=' or '@' or '[' or ']' or '{' or '|' or '}')
            ReadPunctuator(first, length: 1);
        else if (first == '"')
            ReadString();
        else if (first == '-' || char.IsAsciiDigit(first))
            ReadNumber();
        else if (source.AsSpan(offset).StartsWith("..."))
            ReadPunctuator(Spread, length: 3);
        else if (first == '\'')
            throw Error(offset, "Unexpected single quote. Strings take double quotes (\").");
        else
            throw Error(
                offset,
                $"Unexpected character {Describe(offset)}. {StrayCharacters.Explain(source[offset])}".TrimEnd()
            );
    }

    private static bool IsNameStart(char character) => char.IsAsciiLetter(character) || character == '_';

    private void SkipIgnored()
    {
        while (offset < source.Length)
        {
            switch (source[offset])
            {
                case ' ' or '\t' or ',' or '\uFEFF':
                    offset++;
                    break;
                case '\n' or '\r':
                    PassLineBreak();
                    break;
                case '#':
                    var length = source.AsSpan(offset).IndexOfAny('\n', '\r');
                    offset = length < 0 ? source.Length : offset + length;
                    break;
                default:
                    return;
            }
        }
    }

    private void PassLineBreak()
    {
        offset += source[offset] == '\r' && Peek(offset + 1) == '\n' ? 2 : 1;
        line++;
        lineStart = offset;
    }

    private void ReadPunctuator(char punctuator, int length)
    {
        Kind = TokenKind.Punctuator;
        Punctuator = punctuator;
        offset += length;
    }

    private void ReadName()
    {
        var rest = source.AsSpan(offset);
        var length = rest.IndexOfAnyExcept(NameCharacters);
        var span = length < 0 ? rest : rest[..length];
        if (span.Length > LongestName)
            throw new SyntaxException(
                $"This name is longer than the limit of {LongestName} characters. Shorten it.",
                Position,
                DiagnosticCodes.LimitExceeded
            );
        if (!names.TryGetValue(span, out var name))
            names.Set.Add(name = span.ToString());
        Kind = TokenKind.Name;
        Text = name;
        offset += span.Length;
    }

    private void ReadNumber()
    {
        var start = offset;
        Kind = TokenKind.Int;
        if (source[offset] == '-')
            offset++;
        if (Peek(offset) == '0' && char.IsAsciiDigit(Peek(offset + 1)))
            throw Error(offset, "A number cannot start with 0.");
        ReadDigits();
        if (Peek(offset) == '.')
        {
            Kind = TokenKind.Float;
            offset++;
            ReadDigits();
        }

        if (Peek(offset) is 'e' or 'E')
        {
            Kind = TokenKind.Float;
            offset += Peek(offset + 1) is '+' or '-' ? 2 : 1;
            ReadDigits();
        }

        if (Peek(offset) == '.' || IsNameStart(Peek(offset)))
            throw Error(offset, $"A number cannot be followed by {Describe(offset)}.");
        Text = source[start..offset];
    }

    private void ReadDigits()
    {
        if (!char.IsAsciiDigit(Peek(offset)))
            throw Error(offset, $"Expected a digit, found {Describe(offset)}.");
        while (char.IsAsciiDigit(Peek(offset)))
            offset++;
    }

    private void ReadString()
    {
        Kind = TokenKind.String;
        Text = source.AsSpan(offset).StartsWith(StringLiterals.TripleQuote) ? ReadBlockString() : ReadQuotedString();
        if (StringLiterals.HasLoneSurrogate(Text))
            throw new SyntaxException(
                "This string holds half of a surrogate pair, which is not a character. "
                    + "Write the whole pair, or use \\u{...}.",
                Position
            );
    }

    private string ReadQuotedString()
    {
        var start = ++offset;
        while (Peek(offset) != '"')
        {
            if (offset >= source.Length || source[offset] is '\n' or '\r')
                throw new SyntaxException(
                    "This string is not closed on its line. Add a \", or use \"\"\" for several lines.",
                    Position
                );
            offset += source[offset] == '\\' && Peek(offset + 1) is '"' or '\\' ? 2 : 1;
        }

        var raw = source.AsSpan(start, offset++ - start);
        return StringLiterals.Unescape(raw, out var badEscape)
            ?? throw Error(
                start + badEscape,
                "Invalid escape sequence. For a backslash, write \\\\ or use a \"\"\" block string."
            );
    }

    private string ReadBlockString()
    {
        var start = offset += 3;
        while (source.AsSpan(offset).IndexOfAny('"', '\n', '\r') is >= 0 and var next)
        {
            offset += next;
            if (source[offset] != '"')
                PassLineBreak();
            else if (!source.AsSpan(offset).StartsWith(StringLiterals.TripleQuote))
                offset++;
            else if (source[(offset += 3) - 4] != '\\')
                return StringLiterals.BlockValue(source.AsSpan(start, offset - 3 - start));
        }

        throw new SyntaxException("This block string is never closed. Add \"\"\" at its end.", Position);
    }

    private char Peek(int at) => at < source.Length ? source[at] : '\0';

    private SourcePosition PositionOf(int at) => new(line, at - lineStart + 1);

    private SyntaxException Error(int at, string message) => new(message, PositionOf(at));

    private string Describe(int at) =>
        at >= source.Length ? "the end of the text"
        : source[at] is > ' ' and <= '~' ? $"`{source[at]}`"
        : $"U+{(char.IsSurrogatePair(source, at) ? char.ConvertToUtf32(source, at) : source[at]):X4}";
}
