namespace FunctionsRegistry.Contracts.Views;

/// <summary>
/// Words that any server's errors use. A schema may have them as names too, such as the country <c>NO</c> or the
/// argument <c>to</c>, but "No such item" and "Failed to connect" tell nothing about it.
/// </summary>
internal static class EverydayWords
{
    /// <summary>Words this short are articles and prepositions in many languages, and turn up in random ids.</summary>
    private const int LongestParticle = 2;

    private static readonly HashSet<string> Grammar = SetOf(
        """
        a an the this that these those such no not none all any some each every both other another only more most many
        i it its you your we our they their there who what which when where why how
        and or but nor if so as than then too also again yet already
        at by in of on to up for from with without into out off over under after before since until per
        am is are was were be been has have had do does did can cannot could may must should will would
        """
    );

    /// <summary>What messages begin with, and what codes and keys are put together from.</summary>
    private static readonly HashSet<string> Vocabulary = SetOf(
        """
        access bad code data denied duplicate empty error exceeded exception expected expired failed failure field found
        info input internal invalid limit message missing null please request required retry server service something
        sorry status timeout try type unable unavailable unexpected unknown unsupported validation value wrong
        """
    );

    /// <summary>
    /// Whether a part of an identifier, such as the first of <c>INVALID_INPUT</c>, is too common to name anything.
    /// </summary>
    public static bool Contains(string word) =>
        word.Length <= LongestParticle || Grammar.Contains(word) || Vocabulary.Contains(word);

    /// <summary>
    /// Whether a word stands in a sentence as an everyday word does, neither quoted nor with capitals of its own.
    /// </summary>
    /// <param name="isExactName">A name in the schema's own spelling passes only as a word of grammar.</param>
    public static bool ReadsAsProse(string text, Range range, bool isExactName)
    {
        var word = text[range];
        var before = text.AsSpan(..range.Start);
        var after = text.AsSpan(range.End..);
        var isCommon = isExactName ? Grammar.Contains(word) : Contains(word);
        var endsAsWord = after is [] or [' ', ..] or ['.' or '!'] or ['.' or ',' or ':', ' ', ..];
        var isInSentence = word.Length < text.Length && before is [] or [.., ' ' or '\n'] && endsAsWord;
        var startsSentence =
            before.TrimEnd() is [] or [.., '.' or '!' or '?'] || (before is [.., ':', ' '] && after is [' ', ..]);
        var hasOwnCapitals = word.AsSpan(startsSentence ? 1 : 0).ContainsAnyInRange('A', 'Z');
        return isCommon && isInSentence && !hasOwnCapitals;
    }

    private static HashSet<string> SetOf(string words) =>
        new(Words.In(words).Select(word => words[word]), StringComparer.OrdinalIgnoreCase);
}
