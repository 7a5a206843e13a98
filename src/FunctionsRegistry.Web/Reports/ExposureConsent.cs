using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Web.Hosting;

namespace FunctionsRegistry.Web.Reports;

/// <summary>
/// A form's way to say yes to exposures. It names exactly those that were shown, so it does not cover others that a
/// later edit or publish would add.
/// </summary>
internal static class ExposureConsent
{
    public const string Field = "exposes";

    public static string For(ImmutableArray<ReportExposure> exposures) =>
        Content.HashOf(string.Join('\n', exposures.Select(ApprovedExposures.KeyOf)));

    public static bool Covers(this PostedForm form, ImmutableArray<ReportExposure> exposures) =>
        form.Text(Field) == For(exposures);
}
