using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>Federation must be linked at a 2.x version, and the link spec at 1.0.</summary>
internal sealed class UnknownVersionRule : ILinkRule
{
    public void Check(Dialect dialect, DiagnosticBag errors)
    {
        foreach (var link in dialect.Links)
        {
            if (link.Is("federation") && link.Version?.Major != 2)
                errors.Add(
                    CompositionCodes.UnknownFederationVersion,
                    null,
                    link.Position,
                    $"Federation {link.Version} cannot be linked. Link a version from v2.0 to "
                        + $"v2.{FederationSpec.LatestMinor}, or drop the @link for Federation 1."
                );
            else if (link.Is("link") && link.Version is not { Major: 1, Minor: 0 })
                errors.Add(
                    CompositionCodes.UnknownLinkVersion,
                    null,
                    link.Position,
                    $"The link spec has no version {link.Version}. Link v1.0, or drop this @link."
                );
        }
    }
}
