using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Changes to the list of services and their metadata, which gateways can read beside the supergraph.
/// </summary>
internal static class ServiceChanges
{
    /// <summary>A gateway will call other addresses, or be given other metadata.</summary>
    public static IEnumerable<ReportChange> OfSettings(ImmutableArray<ServiceRecord> earlier, Draft draft)
    {
        foreach (var old in earlier)
        {
            if (draft.Services.GetValueOrDefault(old.Name)?.Record is not { } service)
                continue;
            if (old.Url is not null && old.Url != service.Url)
                yield return ReportChange.Of(GatewayDiff.ServiceMoved(old.Name, old.Url, service.Url), contract: null);
            if (old.Metadata != service.Metadata)
            {
                var verb =
                    old.Metadata is null ? "was added"
                    : service.Metadata is null ? "was removed"
                    : "changed";
                var subject = old.Name.Length == 0 ? "The metadata" : $"The metadata of `{old.Name}`";
                yield return new ReportChange(
                    ChangeKind.RegistryMetadataChanged.Name,
                    ChangeSeverity.Safe,
                    "",
                    $"{subject} {verb}."
                );
            }
        }
    }

    /// <summary>For a draft with no other change: the services whose SDL differs all the same.</summary>
    public static IEnumerable<ReportChange> OfSdl(ImmutableArray<ServiceRecord> earlier, Draft draft) =>
        from old in earlier
        let service = draft.Services.GetValueOrDefault(old.Name)?.Record
        where old.Name.Length > 0 && service is not null && service.Fingerprint != old.Fingerprint
        select new ReportChange(
            ChangeKind.RegistryServiceChanged.Name,
            ChangeSeverity.Safe,
            "",
            $"The SDL of `{old.Name}` changed, with no effect on the supergraph."
        );
}
