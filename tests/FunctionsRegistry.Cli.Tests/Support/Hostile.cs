using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Markdig;

namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>
/// Text that tries to be markup, a terminal's control code, a CI runner's command and shell code, and ways to see that
/// it is none.
/// </summary>
internal static partial class Hostile
{
    public const string Line =
        "[x](http://a.example) <img src=x> **b** ` ##vso[task.complete] ##[group] [red]c[/] $(touch ran)";
    public const string Text = $"{Line}\n::error::d\r  ::add-mask::e\u001B[31m\n# f";

    private static readonly MarkdownPipeline Renderer = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseEmphasisExtras()
        .UseTaskLists()
        .UseMathematics()
        .Build();

    /// <summary>A schema with the text as a description, a deprecation reason and a default value.</summary>
    public static string Schema { get; } =
        $"type Query {{\n  {Quoted} a(s: String = {Quoted}): Int @deprecated(reason: {Quoted})\n  b: Int\n}}\n";

    private static string Quoted => JsonSerializer.Serialize(Text);

    public static void AssertHarmlessInLog(string printed)
    {
        Assert.DoesNotContain('\u001B', printed);
        Assert.DoesNotContain("##vso[", printed, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("##[", printed, StringComparison.Ordinal);
        Assert.DoesNotContain(printed.Split('\n', '\r'), line =>
            line.TrimStart().StartsWith("::", StringComparison.Ordinal)
        );
    }

    /// <summary>
    /// Renders Markdown, and gives the names of the elements that it makes and the text that a reader sees.
    /// </summary>
    public static (string[] Elements, string Text) Render(string markdown)
    {
        var html = Markdown.ToHtml(markdown, Renderer);
        return (
            [.. Tag().Matches(html).Where(tag => tag.Value[1] != '/').Select(tag => tag.Groups[1].Value)],
            WebUtility.HtmlDecode(Tag().Replace(html, "")).Replace("\u200B", "")
        );
    }

    /// <summary>The report shows the text, and has no element but its own, with one link to the console.</summary>
    public static void AssertShownAsText(string report)
    {
        var (elements, text) = Render(report);
        Assert.Empty(elements.Except(["h2", "h3", "p", "ul", "li", "code", "a"]));
        Assert.Single(elements, "a");
        Assert.Contains("[x](http://a.example) <img src=x> **b**", text);
    }

    [GeneratedRegex(@"</?(\w+)[^>]*>")]
    private static partial Regex Tag();
}
