using System.Text.Json;
using System.Text.Json.Serialization;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>
/// Writes a notice as JSON or as a chat message. In a chat, all that a user wrote goes into elements that render no
/// markup.
/// </summary>
internal static class WebhookBody
{
    private const int ListedInJson = 25;
    private const int ListedInChat = 8;
    private const int LongestText = 280;
    private const string LinkTitle = "Open in the registry";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <param name="link">The page of the version or check.</param>
    public static string Write(WebhookFormat format, Guid deliveryId, Notice notice, string link) =>
        JsonSerializer.Serialize(
            format switch
            {
                WebhookFormat.Slack => Slack(notice, link),
                WebhookFormat.Teams => Teams(notice, link),
                _ => Plain(deliveryId, notice, link),
            },
            Json
        );

    private static object Plain(Guid deliveryId, Notice notice, string link) =>
        new
        {
            DeliveryId = deliveryId,
            notice.Event,
            CreatedAt = notice.At,
            notice.Graph,
            notice.Target,
            notice.TargetId,
            notice.Contract,
            VersionId = notice.Version?.Id,
            VersionNumber = notice.Version?.Number,
            notice.Version?.Action,
            CheckId = notice.Check?.Id,
            notice.Check?.ContextId,
            Valid = notice.Version?.Valid ?? notice.Check?.Valid,
            Author = notice.Version?.Author ?? notice.Check?.Author,
            Commit = notice.Version?.Commit ?? notice.Check?.Commit,
            ChangeCounts = notice.Findings.CountChanges(),
            Errors = notice
                .Findings.Errors.Take(ListedInJson)
                .Select(error => new
                {
                    error.Code,
                    Message = Short(error.Message),
                    error.Contract,
                }),
            Changes = WorstFirst(notice.Findings)
                .Take(ListedInJson)
                .Select(change => new
                {
                    change.Type,
                    change.Severity,
                    Coordinate = Short(change.Coordinate),
                    Message = Short(change.Message),
                    change.Contract,
                }),
            Url = link,
        };

    private static object Slack(Notice notice, string link) =>
        new
        {
            Text = notice.Headline,
            Mrkdwn = false,
            Blocks = new object[]
            {
                SlackSection(notice.Headline),
                SlackSection(ForSlack(string.Join('\n', Lines(notice)))),
                new
                {
                    Type = "context",
                    Elements = new[] { new { Type = "mrkdwn", Text = $"<{ForSlack(link)}|{LinkTitle}>" } },
                },
            },
        };

    private static object SlackSection(string text) =>
        new
        {
            Type = "section",
            Text = new
            {
                Type = "plain_text",
                Text = text,
                Emoji = false,
            },
        };

    private static object Teams(Notice notice, string link)
    {
        var card = new
        {
            Type = "AdaptiveCard",
            Version = "1.4",
            Body = Lines(notice).Select(line => CardLine(line)).Prepend(CardLine(notice.Headline, weight: "Bolder")),
            Actions = new[]
            {
                new
                {
                    Type = "Action.OpenUrl",
                    Title = LinkTitle,
                    Url = link,
                },
            },
        };
        var attachment = new { ContentType = "application/vnd.microsoft.card.adaptive", Content = card };
        return new { Type = "message", Attachments = new[] { attachment } };
    }

    /// <summary>In an Adaptive Card, a <c>TextBlock</c> would render Markdown, and a <c>TextRun</c> does not.</summary>
    private static object CardLine(string text, string? weight = null)
    {
        var run = new
        {
            Type = "TextRun",
            Text = text,
            Weight = weight,
        };
        return new { Type = "RichTextBlock", Inlines = new[] { run } };
    }

    private static IEnumerable<string> Lines(Notice notice)
    {
        var (breaking, dangerous, safe) = notice.Findings.CountChanges();
        var errors = notice.Findings.Errors.Length;
        yield return $"Errors: {errors}. Changes: {breaking} breaking, {dangerous} dangerous, {safe} safe.";
        if ((notice.Version?.Author ?? notice.Check?.Author) is { } author)
            yield return $"Author: {OneLine(author)}";
        if ((notice.Version?.Commit ?? notice.Check?.Commit) is { } commit)
            yield return $"Commit: {OneLine(commit)}";

        var items = notice
            .Findings.Errors.Select(error => (error.Contract, error.Message))
            .Concat(WorstFirst(notice.Findings).Select(change => (change.Contract, change.Message)));
        foreach (var (contract, message) in items.Take(ListedInChat))
            yield return $"• {OneLine(contract is null ? message : $"[{contract}] {message}")}";
    }

    private static IEnumerable<ReportChange> WorstFirst(Findings findings) =>
        findings.Changes.OrderBy(change => change.Severity);

    private static string Short(string text) => SafeText.Shortened(text, LongestText);

    private static string OneLine(string text) => Short(text).ReplaceLineEndings(" ");

    /// <summary>
    /// Slack reads these three as control characters in any text, and takes 3,000 characters in a section.
    /// </summary>
    private static string ForSlack(string text) =>
        SafeText.Shortened(text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;"), 2990);
}
