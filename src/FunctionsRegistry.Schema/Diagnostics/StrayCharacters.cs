namespace FunctionsRegistry.Schema.Diagnostics;

/// <summary>
/// Explains the characters that come along when text is copied from a web page, a chat or a terminal.
/// </summary>
internal static class StrayCharacters
{
    /// <summary>A sentence or two, or null for any other character.</summary>
    public static string? Explain(char character) =>
        character switch
        {
            '`' => "If the text was copied from Markdown, remove the fence of backticks around it.",
            '\e' => "It starts a terminal's color code. Save the text again with colors turned off.",
            '\u201C' or '\u201D' => "It is a typographic quote. Write a straight one (\").",
            >= '\u200B' and <= '\u200F' or '\u2060' => "It is invisible, and often comes with copied text. Remove it.",
            > '\x7F' when char.IsWhiteSpace(character) =>
                "It only looks like a space, as a no-break space does. Write a plain one.",
            _ => null,
        };
}
