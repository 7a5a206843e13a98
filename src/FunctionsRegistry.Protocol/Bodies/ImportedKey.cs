using System.Globalization;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>A key that Hive made, as its bucket holds it.</summary>
/// <param name="Id">Null for the target's legacy key.</param>
/// <param name="Hash">bcrypt of an <c>hv2</c> token's private key, or of the whole legacy token.</param>
internal sealed partial record ImportedKey(Guid? Id, string? Hash)
{
    private const int LowestCost = 4;

    /// <summary>
    /// Hive uses 10. Each step doubles the work that any stranger can ask for by trying a wrong secret.
    /// </summary>
    private const int HighestCost = 12;

    public void RequireUsable()
    {
        var which = Id is null ? "the legacy key" : $"the key {Id}";
        if (Bcrypt().Match(Hash ?? "") is not { Success: true } match)
            throw Refusal.InvalidField(
                $"The hash of {which} is not a bcrypt hash. It should have 60 characters, and start like `$2b$10$`."
            );
        if (
            int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            is (< LowestCost or > HighestCost)
                and var cost
        )
            throw Refusal.InvalidField(
                $"The hash of {which} has the bcrypt cost {cost}, and only {LowestCost} to {HighestCost} are taken. Leave it out, and create a new token instead."
            );
    }

    public override string ToString() => $"Imported key {Id}";

    [GeneratedRegex(@"\A\$2[aby]\$([0-9]{2})\$[./A-Za-z0-9]{53}\z")]
    private static partial Regex Bcrypt();
}

internal enum KeyImportStatus
{
    Imported,

    /// <summary>It was here already, and stays as it is.</summary>
    Kept,

    /// <summary>It has been revoked here, and stays so.</summary>
    Revoked,
}
