using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>What a draft comes to: its graph, its contracts, and how they differ from a baseline.</summary>
/// <param name="Graph">Null when it does not build.</param>
/// <param name="Contracts">Those that build, by name.</param>
internal sealed record Verdict(BuiltGraph? Graph, ImmutableDictionary<string, JudgedContract> Contracts, Findings Findings, bool Initial)
{
    /// <summary>The version that an edited contract was cut from, when that is not the draft.</summary>
    public int? CutFrom { get; init; }

    public bool Valid => Findings.Errors.IsEmpty;

    /// <summary>The composer could not be asked, so nothing is known about the draft.</summary>
    public bool IsInconclusive => Findings.Errors is [{ Code: ExternalComposer.FailureCode }];

    /// <summary>Serving the draft could show what marks hide. See <see cref="LostMarks"/>.</summary>
    public bool HasLostMarks => Findings.Errors.Any(error => error.Code == FilterEffect.RevealedCode);

    public static Verdict WithoutGraph(Findings findings, bool initial = false) =>
        new(null, ImmutableDictionary<string, JudgedContract>.Empty, findings, initial);

    public Report ToReport(ReportStatus status) => new(status, Valid, Findings) { Composable = Graph is not null, Initial = Initial };
}

/// <param name="Supergraph">Null for a single graph.</param>
internal sealed record BuiltGraph(Composition Composition, Content Sdl, Content? Supergraph);

/// <param name="IsNarrowed">The baseline shows something that this does not.</param>
/// <param name="MayHide">Callers may lose something that the full graph still has.</param>
internal sealed record JudgedContract(Content Sdl, bool IsNarrowed, bool MayHide, ContractReach Reach);
