using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Reports;
using Spectre.Console;

namespace FunctionsRegistry.Cli.Output;

internal enum OutputFormat
{
    Text,
    Json,
    Markdown,
}

/// <summary>
/// All that a command prints. The result goes to standard output, in the chosen format; remarks and progress go to
/// standard error.
/// </summary>
internal sealed class Terminal(Surroundings surroundings, OutputFormat format)
{
    private static readonly TimeSpan ReminderInterval = TimeSpan.FromSeconds(10);

    private bool showsProgress;

    public OutputFormat Format => format;

    public Screen Out { get; } = new(surroundings.Output, surroundings.OutputIsTerminal, surroundings);

    public Screen Remarks { get; } = new(surroundings.Error, surroundings.ErrorIsTerminal, surroundings);

    public void Json(object? value) => Out.Verbatim(SafeJson.Of(value));

    /// <summary>The result of a command that succeeded: the value as JSON, or else the sentence.</summary>
    public int Done(object? value, string sentence) => Conclude(value, Phrase.Good("✔ "), sentence, ExitCodes.Success);

    /// <summary>The same for a command whose answer is no.</summary>
    public int Failed(object? value, string sentence) => Conclude(value, Phrase.Bad("✖ "), sentence, ExitCodes.Refused);

    /// <summary>The result of a command that lists things: the value as JSON, or else the rows.</summary>
    /// <param name="whenEmpty">Says how to make the first one.</param>
    public int Table(
        object? value,
        string[] headings,
        IEnumerable<string?[]> rows,
        string whenEmpty = "There are none."
    )
    {
        List<string[]> cells =
        [
            .. rows.Select(row => row.Select(cell => string.IsNullOrEmpty(cell) ? "-" : cell).ToArray()),
        ];
        if (format == OutputFormat.Json)
            Json(value);
        else if (cells.Count == 0)
            Note(whenEmpty);
        else if (format == OutputFormat.Markdown)
            Out.Verbatim(Tables.AsMarkdown(headings, cells));
        else
            Tables.Write(Out, headings, cells);
        return ExitCodes.Success;
    }

    public void Note(string message) => Remark("", message);

    public void Warn(string message) => Remark(Phrase.Caution("warning: "), message);

    public void Error(string message) => Remark(Phrase.Bad("error: "), message);

    public void Failure(Failure failure)
    {
        Error(failure.Message);
        if (format == OutputFormat.Json)
            Json(new { failure.Code, Detail = failure.Message });
    }

    /// <summary>
    /// Shows a spinner on a terminal, and in a log a line every ten seconds. Print the result after it.
    /// </summary>
    /// <param name="activity">Such as "Publishing".</param>
    public Task<T> WhileAsync<T>(string activity, Func<Task<T>> work) => WhileAsync(activity, _ => work());

    /// <param name="work">Is given a way to say what it is doing now.</param>
    public async Task<T> WhileAsync<T>(string activity, Func<Action<string>, Task<T>> work)
    {
        if (showsProgress)
            return await work(_ => { });

        showsProgress = true;
        try
        {
            if (Remarks.Console is { } console)
                return await console
                    .Status()
                    .StartAsync(AsMarkup(activity), status => work(now => status.Status(AsMarkup(now))));

            await using var reminder = surroundings.Clock.CreateTimer(
                _ => Note($"{activity}…"),
                null,
                ReminderInterval,
                ReminderInterval
            );
            return await work(now => activity = now);
        }
        finally
        {
            showsProgress = false;
        }

        static string AsMarkup(string text) => Markup.Escape($"{SafeText.Line(text)}…");
    }

    private int Conclude(object? value, Phrase mark, string sentence, int exitCode)
    {
        if (format == OutputFormat.Json)
            Json(value);
        else if (format == OutputFormat.Markdown)
            Out.Verbatim(Markdown.Text(sentence));
        else
            Out.Line(mark, sentence);
        return exitCode;
    }

    private void Remark(Phrase label, string message)
    {
        foreach (var (index, line) in message.ReplaceLineEndings("\n").Split('\n').Index())
            Remarks.Line(index == 0 ? label : "  ", line);
    }
}
