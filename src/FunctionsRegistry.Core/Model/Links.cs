using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Model;

/// <summary>The registry's own addresses, as its callers reach it.</summary>
/// <param name="Origin">Without a closing slash.</param>
internal sealed record Links(string Origin)
{
    /// <param name="seenOrigin">
    /// Where a request arrived, which counts unless a setting names the public address.
    /// </param>
    public static Links For(string seenOrigin, RegistryOptions options) =>
        new(options.PublicUrl?.AbsoluteUri.TrimEnd('/') ?? seenOrigin);

    public string Cdn(Target target, string? contract = null) =>
        $"{Origin}/{Routes.Artifacts}/{target.Id}{(contract is null ? "" : $"/contracts/{contract}")}";

    /// <summary>The console's page of a check, else of a version, else of the target itself.</summary>
    public string Console(string graph, string target, Guid? checkId = null, Guid? versionId = null) =>
        $"{Origin}/{Routes.Console}/graphs/{graph}/targets/{target}{(checkId is not null ? $"/checks/{checkId}" : versionId is not null ? $"/versions/{versionId}" : "")}";

    /// <summary>The console's page of a report. Null when it was not stored, as a rejected publish is not.</summary>
    public string? Report(Target target, Report report) =>
        (report.CheckId ?? report.VersionId) is null
            ? null
            : Console(target.Graph, target.Name, report.CheckId, report.VersionId);
}
