using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace FunctionsRegistry.EndToEnd.Tests.Manual;

public sealed partial class LinkTests
{
    private static readonly MarkdownPipeline AsOnGitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();
    private static readonly string Readme = Repository.PathOf("README.md");
    private static readonly string[] Pages = Directory.GetFiles(
        Repository.PathOf("docs"),
        "*.md",
        SearchOption.AllDirectories
    );

    [Fact]
    public void Every_relative_link_leads_to_a_file_and_to_its_heading()
    {
        var broken =
            from page in Pages.Append(Readme)
            from link in LinksOf(page)
            where !File.Exists(link.File) || (link.Anchor is not null && !AnchorsOf(link.File).Contains(link.Anchor))
            select $"{Path.GetRelativePath(Repository.Root, page)} links to {Path.GetRelativePath(Repository.Root, link.File)}#{link.Anchor}";

        Assert.Empty(broken);
    }

    [Fact]
    public void The_readme_links_to_every_page() =>
        Assert.Empty(Pages.Except(LinksOf(Readme).Select(link => link.File)));

    [Fact]
    public void The_index_links_to_every_other_page()
    {
        var index = Repository.PathOf("docs/README.md");

        Assert.Empty(Pages.Except(LinksOf(index).Select(link => link.File).Append(index)));
    }

    private static MarkdownDocument Parse(string page) => Markdown.Parse(File.ReadAllText(page), AsOnGitHub);

    private static IEnumerable<string?> AnchorsOf(string page) =>
        Parse(page).Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    private static IEnumerable<(string File, string? Anchor)> LinksOf(string page) =>
        from link in Parse(page).Descendants<LinkInline>()
        where !Absolute().IsMatch(link.Url!)
        let parts = link.Url!.Split('#', 2)
        select (
            parts[0] is "" ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!),
            parts.ElementAtOrDefault(1)
        );

    [GeneratedRegex("^[a-z]+:")]
    private static partial Regex Absolute();
}
