using System.Text.RegularExpressions;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>A label is a name that the gateway switches on, or a share of the traffic.</summary>
internal sealed partial class OverrideLabelRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        if (field.OverrideLabel is { } label && !Label().IsMatch(label))
            errors.Report(
                CompositionCodes.OverrideLabelInvalid,
                field,
                $"@override on `{field.Coordinate}` has the label {new StringValue(label)}. "
                    + "Write `percent(N)`, from 0 to 100 with at most 8 decimals, or a letter followed by letters, "
                    + "digits and `_ - : . /`."
            );
    }

    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9_:./-]*|percent\(([0-9]{1,2}(\.[0-9]{1,8})?|100(\.0{1,8})?)\))\z")]
    private static partial Regex Label();
}
