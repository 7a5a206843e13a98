using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>What a draft comes to: its graph, its contracts, and how they differ from a baseline.</summary>
/// <param name="Graph">Null when it does not build.</param>
/// <param name="Contracts">Those that build, by name.</param>
internal sealed record Verdict(
    BuiltGraph? Graph,
    ImmutableDictionary<string, JudgedContract> Contracts,
    Findings Findings,
    bool Initial
)
{
    /// <summary>The version that an edited contract was cut from, when that is not the draft.</summary>
    public int? CutFrom { get; init; }

    /// <summary>The graph and all its contracts build. An error that a review step adds later does not count here.</summary>
    public bool Valid { get; init; } = Findings.Errors.IsEmpty;

    /// <summary>The composer could not be asked, so nothing is known about the draft.</summary>
    public bool IsInconclusive => Findings.Errors is [{ Code: ExternalComposer.FailureCode }];

    /// <summary>Serving the draft could show what marks hide. See <see cref="LostMarks"/>.</summary>
    public bool HasLostMarks => Findings.Errors.Any(error => error.Code == FilterEffect.RevealedCode);

    public static Verdict WithoutGraph(Findings findings, bool initial = false) =>
        new(null, ImmutableDictionary<string, JudgedContract>.Empty, findings, initial);

    /// <param name="ofBaseline">
    /// Their positions are in a text that is not stored with the check, so they are left out.
    /// </param>
    public static Verdict WithBrokenBaseline(Findings ofBaseline) =>
        WithoutGraph(
            Findings.None with
            {
                Errors =
                [
                    .. ofBaseline.Errors.Select(error =>
                        error with
                        {
                            Message = $"The baseline does not build: {error.Message}",
                            Line = null,
                            Column = null,
                        }
                    ),
                ],
            }
        );

    public Report ToReport(ReportStatus status) =>
        new(status, Valid, Findings) { Composable = Graph is not null, Initial = Initial };
}

/// <param name="Supergraph">Null for a single graph.</param>
internal sealed record BuiltGraph(Composition Composition, Content Sdl, Content? Supergraph)
{
    /// <summary>See <see cref="SchemaVersion.Withdrawn"/>.</summary>
    public ImmutableArray<string> Withdrawn { get; init; } = [];

    /// <summary>See <see cref="SchemaVersion.Departed"/>.</summary>
    public ImmutableArray<DepartedElement> Departed { get; init; } = [];
}

/// <param name="IsNarrowed">The baseline shows something that this does not.</param>
/// <param name="MayHide">Callers may lose something that the full graph still has.</param>
internal sealed record JudgedContract(Content Sdl, bool IsNarrowed, bool MayHide, ContractReach Reach)
{
    /// <summary>The cut itself, where it was small enough to keep for the build.</summary>
    public ContractResult? Cut { get; init; }

    /// <summary>See <see cref="GoodContract.Withdrawn"/>.</summary>
    public ImmutableArray<string> Withdrawn { get; init; } = [];
}
