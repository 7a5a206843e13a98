using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>What becomes of a change that breaks the graph or one of its contracts.</summary>
internal enum WhenInvalid
{
    Reject,

    /// <summary>Store the version, and go on serving everything as it was.</summary>
    Store,

    /// <summary>
    /// Hive's way: store the version and serve the parts that build. A single schema that is not valid is still
    /// rejected.
    /// </summary>
    ServeWhatBuilds,
}

/// <summary>The caller's say in any request that adds a version.</summary>
internal sealed record WriteOptions
{
    public string? Author { get; init; }

    public string? Commit { get; init; }

    public WhenInvalid WhenInvalid { get; init; }

    public bool FailOnBreaking { get; init; }

    /// <summary>Let exposures through that the policy would stop. It counts only for a caller who may approve or manage.</summary>
    public bool AllowExposure { get; init; }

    /// <summary>Answer only once the version's contract artifacts are served.</summary>
    public bool Wait { get; init; }

    /// <summary>Judge the change and store nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Requests with the same key take effect once.</summary>
    public string? IdempotencyKey { get; init; }

    /// <summary>Refuses an author or a commit that is too long, and drops one that is blank.</summary>
    public WriteOptions Checked()
    {
        var (author, commit) = Provenance.Of(Author, Commit);
        return this with { Author = author, Commit = commit };
    }
}

/// <summary>Who made a change, as far as they said.</summary>
internal sealed record Provenance(string? Author, string? Commit)
{
    public static Provenance Of(string? author, string? commit) =>
        new(Names.Label(author, "author", 300), Names.Label(commit, "commit", 2000));
}

/// <summary>
/// A change to a target, in a form that can be applied again to whichever version turns out to be the newest.
/// </summary>
/// <param name="Apply">Pure. It throws a <see cref="Refusal"/> when the change makes no sense on that draft.</param>
internal sealed record VersionChange(
    VersionAction Action,
    ImmutableArray<string> Subjects,
    Func<Draft, Draft> Apply,
    WriteOptions Options
)
{
    public Guid? PromotedFrom { get; init; }

    public string? PromotedFromTarget { get; init; }

    /// <summary>
    /// What else the request says, so that one idempotency key sent with two different requests does not swallow the
    /// second.
    /// </summary>
    public object? Input { get; init; }

    public bool KeepsServices => Action.KeepsServices();

    /// <summary>The contract that this change saves.</summary>
    public string? SavedContract => Action == VersionAction.SaveContract ? Subjects[0] : null;
}
