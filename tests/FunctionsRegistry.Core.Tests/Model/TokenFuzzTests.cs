using System.Text;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Artifacts;

namespace FunctionsRegistry.Core.Tests.Model;

public sealed class TokenFuzzTests
{
    private const string Awkward = "=+/-_: \t\r\n\0.\\%é\uD800hv2fnrA0";

    [Fact]
    public void A_mangled_token_never_throws_and_is_read_only_as_what_it_says()
    {
        foreach (var seed in Effort.FuzzSeeds(20_000))
        {
            var random = new Random(seed);
            var (id, secret) = (
                new Guid(random.GetItems<byte>([0, 1, 127, 255], 16)),
                random.GetHexString(random.Next(1, 73), lowercase: true)
            );
            var cdn = new CdnTokenText(id, secret);
            var registry = RegistryTokenText.Create(id, Guid.Empty);
            Assert.Equal(
                (cdn, (id, Guid.Empty)),
                (CdnTokenText.Parse(cdn.Encode()), RegistryTokenText.Parse(registry))
            );

            var inside = "hv2" + Convert.ToBase64String(Encoding.UTF8.GetBytes(Mangle($"{id}:{secret}", random)));
            foreach (var text in new[] { Mangle(cdn.Encode(), random), Mangle(registry, random), inside })
            {
                Assert.Null(Record.Exception(() => (CdnSecret.Parse(text), RegistryTokenText.Parse(text))));

                // What reaches bcrypt must be whole and plain, or two different secrets could match one hash.
                if (CdnTokenText.Parse(text) is { } read)
                {
                    Assert.Matches(@"\A[!-9;-~]{1,72}\z", read.PrivateKey);
                    Assert.EndsWith(
                        $":{read.PrivateKey}",
                        Encoding.ASCII.GetString(Convert.FromBase64String(text[3..]))
                    );
                }
            }
        }
    }

    private static string Mangle(string text, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var piece = new string(Awkward[random.Next(Awkward.Length)], random.Next(4) == 0 ? random.Next(200) : 1);
            text = random.Next(4) switch
            {
                0 => text[..at],
                1 => text.Insert(at, piece),
                2 => text[..at] + piece + text[Math.Min(text.Length, at + piece.Length)..],
                _ => text.Remove(at, random.Next(Math.Min(5, text.Length - at + 1))),
            };
        }

        return text;
    }
}
