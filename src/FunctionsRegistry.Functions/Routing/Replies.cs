using System.Net.Mime;

namespace FunctionsRegistry.Functions.Routing;

/// <summary>One status that a route answers with.</summary>
/// <param name="Json">The type that its JSON is written from.</param>
/// <param name="Text">A media type that the answer has instead of JSON, or besides it.</param>
internal sealed record Reply(int Status, string Meaning, Type? Json = null, string? Text = null)
{
    public const string UsualMeaning = "The result.";

    /// <summary>The answer is a page, and <see cref="Json"/> is the type of its items.</summary>
    public bool IsPage { get; init; }
}

/// <summary>What a route answers, apart from the refusals that every route may give.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal abstract class ReturnsAttribute(params Reply[] replies) : Attribute
{
    public IReadOnlyList<Reply> Replies => replies;
}

/// <summary>JSON written from <typeparamref name="T"/>, which is <see cref="object"/> for JSON of any shape.</summary>
/// <param name="orText">A media type that the answer may have instead.</param>
internal sealed class ReturnsAttribute<T>(int status = 200, string meaning = Reply.UsualMeaning, string? orText = null)
    : ReturnsAttribute(new Reply(status, meaning, typeof(T), orText));

internal sealed class ReturnsPageAttribute<TItem>()
    : ReturnsAttribute(new Reply(200, Reply.UsualMeaning, typeof(TItem)) { IsPage = true });

/// <summary>The two answers of a call that creates or replaces something.</summary>
internal sealed class ReturnsSavedAttribute<T>(string? orText = null)
    : ReturnsAttribute(new Reply(201, "Created.", typeof(T), orText), new Reply(200, "Replaced.", typeof(T), orText));

internal sealed class ReturnsNewTokenAttribute<T>()
    : ReturnsAttribute(new Reply(201, "Created. `token` is shown only here.", typeof(T)));

internal sealed class ReturnsTextAttribute(int status, string meaning)
    : ReturnsAttribute(new Reply(status, meaning, Text: MediaTypeNames.Text.Plain));

internal sealed class ReturnsNothingAttribute(int status = 204, string meaning = "Done.")
    : ReturnsAttribute(new Reply(status, meaning));

/// <summary>A report, as JSON or as Markdown.</summary>
internal sealed class ReturnsReportAttribute(int status, string meaning)
    : ReturnsAttribute(new Reply(status, meaning, typeof(Merged.Report), MediaTypeNames.Text.Markdown));

/// <summary>The report of a write that was not accepted.</summary>
internal sealed class ReturnsRejectionAttribute()
    : ReturnsAttribute([.. new ReturnsReportAttribute(422, "Rejected. Nothing was stored.").Replies]);

/// <summary>The three reports of a call that adds a version.</summary>
internal sealed class ReturnsNewVersionAttribute()
    : ReturnsAttribute([
        .. new ReturnsReportAttribute(201, "A version was added.").Replies,
        .. new ReturnsReportAttribute(200, "Nothing changed.").Replies,
        .. new ReturnsRejectionAttribute().Replies,
    ]);
