using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FunctionsRegistry.Cli.Output;

/// <summary>Part of a line. Its text is never read as markup.</summary>
internal readonly record struct Phrase(string Text, Style Style)
{
    public static implicit operator Phrase(string text) => new(text, Style.Plain);

    public static Phrase Good(string text) => new(text, new Style(Color.Green));

    public static Phrase Bad(string text) => new(text, new Style(Color.Red));

    public static Phrase Caution(string text) => new(text, new Style(Color.Yellow));

    public static Phrase Strong(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static Phrase Faint(string text) => new(text, new Style(decoration: Decoration.Dim));
}

/// <summary>Standard output or standard error: coloured on a terminal, plain in a pipe.</summary>
internal sealed class Screen
{
    private readonly TextWriter writer;

    public Screen(TextWriter writer, bool isTerminal, Surroundings surroundings)
    {
        this.writer = writer;
        if (!isTerminal || surroundings.Variable("TERM") == "dumb")
            return;

        Console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = surroundings.OwnsProcess ? AnsiSupport.Detect : AnsiSupport.Yes,
                ColorSystem = surroundings.Variable("NO_COLOR") is null
                    ? ColorSystemSupport.Standard
                    : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
    }

    /// <summary>Null in a pipe.</summary>
    public IAnsiConsole? Console { get; }

    public void Line(params ReadOnlySpan<Phrase> phrases)
    {
        // Made safe as a whole, since two harmless halves can make a command.
        var parts = phrases.ToArray();
        var text = SafeText.Line(string.Concat(parts.Select(phrase => phrase.Text)));
        if (Console is null)
        {
            writer.Write(text + "\n");
            return;
        }

        var (segments, start) = (new List<Segment>(), 0);
        foreach (var phrase in parts)
        {
            segments.Add(new Segment(text.Substring(start, phrase.Text.Length), phrase.Style));
            start += phrase.Text.Length;
        }

        Console.Write(new Unwrapped([.. segments, Segment.LineBreak]));
    }

    /// <summary>Text that its maker has already made safe.</summary>
    public void Verbatim(string text) => writer.Write(text.EndsWith('\n') ? text : text + "\n");

    /// <summary>Leaves wrapping to the terminal, so that a token or an address is copied in one piece.</summary>
    private sealed class Unwrapped(IEnumerable<Segment> segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
