using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Model;

/// <param name="BaseNumber">The version that the approved check was laid over.</param>
internal sealed record ExposureApproval(string By, DateTimeOffset At, int BaseNumber);

/// <summary>The exposures that a target's checks have approved, by <see cref="KeyOf"/>.</summary>
internal sealed record ApprovedExposures(ImmutableDictionary<string, ExposureApproval> Approvals) : StoredDocument
{
    public static readonly ApprovedExposures None = new(ImmutableDictionary<string, ExposureApproval>.Empty);

    /// <summary>The same for the same exposure, whichever check or write finds it.</summary>
    public static string KeyOf(ReportExposure exposure) =>
        Content.HashOf($"{exposure.Contract}\n{exposure.Coordinate}\n{exposure.Message}");

    /// <summary>Approving an old check must not replace the approval of a later one.</summary>
    public ApprovedExposures Plus(IEnumerable<ReportExposure> exposures, ExposureApproval approval) =>
        new(
            Approvals.SetItems(
                from key in exposures.Select(KeyOf)
                where !(Approvals.GetValueOrDefault(key)?.BaseNumber > approval.BaseNumber)
                select KeyValuePair.Create(key, approval)
            )
        );

    public ApprovedExposures Since(DateTimeOffset cutoff) =>
        new(Approvals.Where(entry => entry.Value.At >= cutoff).ToImmutableDictionary());
}
