using FunctionsRegistry.Core.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>A draft that someone asks to check, or to make a target's newest version.</summary>
/// <param name="Head">The newest version. Null while there is none.</param>
/// <param name="Current">What that version holds.</param>
internal sealed record Proposal(TargetAccess Access, SchemaVersion? Head, Draft Current, Draft Draft)
{
    /// <summary>The write that made the draft. Null for a check.</summary>
    public VersionChange? Change { get; init; }

    /// <summary>For a check: the draft to measure changes against, in place of what is served.</summary>
    public Draft? Against { get; init; }

    public bool IsCheck => Change is null;

    /// <summary>Breaking changes would stop it, and the policy lets usage excuse them.</summary>
    public bool IsJudgedByUsage => Draft.Policy.Usage is not null && Change is null or { Options.FailOnBreaking: true };
}
