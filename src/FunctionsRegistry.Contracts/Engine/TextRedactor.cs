using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// Keeps hidden names out of descriptions, deprecation reasons and the strings of applied directives.
/// A description that clearly names a hidden element is left out. One that uses the name as a plain word, as in
/// "the salary of a person", stays with a warning: it may be a coincidence, and only its author can tell.
/// </summary>
internal sealed class TextRedactor
{
    private readonly Visibility visibility;
    private readonly ElementTable table;
    private readonly DiagnosticBag warnings;
    private readonly DiagnosticBag errors;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> secrets;

    public TextRedactor(Visibility visibility, DiagnosticBag warnings, DiagnosticBag errors)
    {
        this.errors = errors;
        this.visibility = visibility;
        this.warnings = warnings;
        table = visibility.Table;

        // A name that a visible element has too gives nothing away by itself.
        var names = new Dictionary<string, int>();
        for (var id = 0; id < table.Count; id++)
            if (IsSecret(id) && !names.TryAdd(table[id].Name, id) && !CouldBeData(id))
                names[table[id].Name] = id;
        for (var id = 0; id < table.Count && names.Count > 0; id++)
            if (!visibility.IsHidden(id))
                names.Remove(table[id].Name);
        secrets = names.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public Element Redact(Element element, int id)
    {
        if (element.Description is { } description && FindMention(description) is { } mention)
        {
            Report(
                warnings,
                id,
                "description",
                mention.Id,
                mention.IsClear ? "so it is left out" : "and is shown as it is"
            );
            if (mention.IsClear)
                element = element with { Description = null };
        }

        // Leaving a default out, or changing it, would make the contract say something untrue about the server.
        if (
            element is InputValueDefinition { DefaultValue: { } value }
            && FindMention(value, isDefault: true) is { } inDefault
        )
            Report(
                inDefault.IsClear ? errors : warnings,
                id,
                "default value",
                inDefault.Id,
                inDefault.IsClear ? "so the contract cannot show it" : "and is shown as it is"
            );

        return element.Directives.IsEmpty
            ? element
            : element with
            {
                Directives = [.. element.Directives.Select(applied => Redact(applied, id)).OfType<Directive>()],
            };
    }

    /// <summary>
    /// When its text names something hidden, <c>@deprecated</c> loses only its reason. Any other directive is removed.
    /// </summary>
    private Directive? Redact(Directive applied, int id)
    {
        // The URL of @specifiedBy is full of plain words, so only a clear mention counts there.
        if (
            Clearest(applied.Arguments.Select(argument => FindMention(argument.Value))) is not { } named
            || (applied.Name == "specifiedBy" && !named.IsClear)
        )
            return applied;

        var isDeprecation = applied.Name == "deprecated";
        Report(
            warnings,
            id,
            isDeprecation ? "deprecation reason" : $"`@{applied.Name}`",
            named.Id,
            "so it is left out"
        );
        return isDeprecation ? applied with { Arguments = [] } : null;
    }

    private bool IsSecret(int id) =>
        visibility.IsHidden(id)
        && visibility[table.OwnerOf(id)].Cause is not (Cause.FilterDirective or Cause.UnusedDirective);

    /// <summary>
    /// Whether a string may well have this element's name by chance, as "USD" or "JSON" do. Nobody chose to hide a
    /// pruned type.
    /// </summary>
    private bool CouldBeData(int id) =>
        table[table.OwnerOf(id)] is TypeDefinition { IsLeaf: true }
        || visibility[table.OwnerOf(id)].Cause == Cause.Unreachable;

    /// <summary>
    /// A clear mention in a default fails the contract, so a code such as "SKU" or a word such as "Ledger" is not one.
    /// </summary>
    private bool LooksLikeANameInData(ReadOnlySpan<char> word, int id) =>
        !CouldBeData(id) && word.ContainsAnyInRange('a', 'z') && LooksLikeAName(word, before: "");

    private static Mention? Clearest(IEnumerable<Mention?> mentions) => mentions.MaxBy(mention => mention?.IsClear);

    /// <summary>Prose has no underscores, and capitals only where a sentence starts.</summary>
    private static bool LooksLikeAName(ReadOnlySpan<char> word, ReadOnlySpan<char> before) =>
        word.Contains('_')
        || word[1..].ContainsAnyInRange('A', 'Z')
        || (
            word.Length > 1
            && char.IsAsciiLetterUpper(word[0])
            && before.TrimEnd(' ') is not ([] or [.., '.' or '!' or '?' or '\n'])
        );

    private Mention? FindMention(Value value, bool isDefault = false) =>
        value switch
        {
            StringValue text => FindMention(text.Text, isDefault),
            EnumValue name => FindMention(name.Name, isDefault),
            ListValue list => Clearest(list.Items.Select(item => FindMention(item, isDefault))),
            ObjectValue input => Clearest(
                input.Fields.SelectMany(field =>
                    new[] { FindMention(field.Name, isDefault), FindMention(field.Value, isDefault) }
                )
            ),
            _ => null,
        };

    private Mention? FindMention(string text, bool isDefault = false)
    {
        Mention? plain = null;
        var previous = default(Range);
        foreach (var range in Words.In(text))
        {
            var (start, end) = (range.Start.Value, range.End.Value);
            var word = text.AsSpan(range);
            var member = Words.AreDotted(text, previous, range)
                ? table.FindMember(table.FindType(text[previous]), word.ToString())
                : ElementTable.None;
            if (member != ElementTable.None && IsSecret(member))
            {
                return new Mention(member, IsClear: true);
            }

            if (secrets.TryGetValue(word, out var id))
            {
                var isQuoted = (start > 0 && text[start - 1] == '`') || (end < text.Length && text[end] == '`');
                if (
                    isQuoted
                    || (isDefault ? LooksLikeANameInData(word, id) : LooksLikeAName(word, text.AsSpan(0, start)))
                )
                    return new Mention(id, IsClear: true);
                plain ??= new Mention(id, IsClear: false);
            }

            previous = range;
        }

        return plain;
    }

    private void Report(DiagnosticBag findings, int id, string what, int named, string outcome)
    {
        if (findings.IsFull)
            return;
        var coordinate = id == ElementTable.None ? "schema" : table.CoordinateOf(id);
        findings.Add(
            ContractCodes.HiddenNameInText,
            coordinate,
            default,
            $"The {what} of `{coordinate}` mentions the hidden `{table.CoordinateOf(named)}`, {outcome}. Reword it."
        );
    }

    private readonly record struct Mention(int Id, bool IsClear);
}
