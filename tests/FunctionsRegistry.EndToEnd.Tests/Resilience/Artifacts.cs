using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

internal static class Artifacts
{
    /// <summary>
    /// The text of an artifact that must be there and not torn: its ETag is the hash of what was stored.
    /// </summary>
    public static string Whole(Answer artifact)
    {
        Assert.Equal(
            artifact.Expect(200).Headers["ETag"],
            $"\"{Convert.ToHexStringLower(SHA256.HashData(artifact.Bytes))}\""
        );
        return artifact.Text;
    }

    /// <summary>The numbers of the names such as <c>field7</c> in a text, in order.</summary>
    public static int[] Numbers(string text, string prefix) =>
        [
            .. Regex
                .Matches(text, $@"\b{prefix}(\d+)\b")
                .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
                .Order(),
        ];
}
