using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Tests.Protocol;

public sealed class MarkdownTests
{
    [Theory]
    [InlineData("`Query.a` was removed.", "`Query.a` was removed.")]
    [InlineData("<img src=x> **bold**", @"\<img src=x\> \*\*bold\*\*")]
    [InlineData("[a](b)", @"\[a\](b)")]
    [InlineData("one\n::error::two", "one :|:|error:|:|two")]
    [InlineData("`##vso[task.complete]`", "`#|#vso[task.complete]`")]
    [InlineData("`###[group]`", "`#|#|#[group]`")]
    [InlineData("ask @all about #1 at https://a.example", @"ask @|all about \#|1 at https:|//a.|example")]
    [InlineData("open ` <b>", @"open \` \<b\>")]
    [InlineData("`a``<b>`", @"`a`\`\<b\>\`")]
    [InlineData("---", "|---")]
    [InlineData("    code", "|    code")]
    [InlineData("1. first", "|1. first")]
    [InlineData("a\u202Eb", "a b")]
    public void Text_stays_text(string message, string expected) =>
        Assert.Equal(expected.Replace('|', '\u200B'), Markdown.Text(message));

    [Fact]
    public void A_long_report_fits_a_comment_and_says_what_it_left_out()
    {
        var safe = Enumerable
            .Range(0, 5000)
            .Select(i => new ReportChange(
                "FIELD_ADDED",
                ChangeSeverity.Safe,
                $"Query.f{i}",
                $"`Query.f{i}` was added."
            ));
        var findings = Findings.None with
        {
            Changes =
            [
                .. safe,
                new ReportChange("FIELD_REMOVED", ChangeSeverity.Breaking, "Query.old", "`Query.old` was removed."),
            ],
        };

        var comment = MarkdownReport.Render(new Report(ReportStatus.Failed, Valid: true, findings));

        Assert.InRange(comment.Length, 1, 65_536);
        Assert.Contains("`Query.old` was removed.", comment);
        Assert.Matches(@"and \d+ more\n$", comment);
    }
}
