using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Tests.Platform.Outbound;

/// <summary>The rules as a pure function: nothing here opens a connection.</summary>
public sealed class AddressRulesTests
{
    [Theory]
    [InlineData("https://api.example.com/graphql", true, true)]
    [InlineData("https://10.1.2.3/graphql", true, true)]
    [InlineData("https://[2001:db8::1]/", true, true)]
    [InlineData("http://127.0.0.1:4000/", false, true)]
    [InlineData("https://localhost/", false, true)]
    [InlineData("http://[::1]:4000/", false, true)]
    [InlineData("https://[::ffff:127.0.0.1]/", false, true)]
    [InlineData("http://api.example.com/", false, false)]
    [InlineData("https://169.254.0.1/", false, false)]
    [InlineData("https://2851995649/", false, false)]
    [InlineData("https://[::ffff:169.254.0.1]/", false, false)]
    [InlineData("https://[64:ff9b::a9fe:1]/", false, false)]
    [InlineData("https://[fe80::1]/", false, false)]
    [InlineData("https://168.63.129.16/", false, false)]
    [InlineData("https://0.0.0.0/", false, false)]
    [InlineData("https://[::]/", false, false)]
    [InlineData("https://user:password@api.example.com/", false, false)]
    [InlineData("/graphql", false, false)]
    [InlineData(null, false, false)]
    public void An_address_is_allowed_or_refused(string? url, bool whenDeployed, bool whenLocal) =>
        Assert.Equal((whenDeployed, whenLocal), (Allows(url, isLocal: false), Allows(url, isLocal: true)));

    private static bool Allows(string? url, bool isLocal) =>
        Record.Exception(() =>
            new AddressRules(Options.Create(new RegistryOptions { IsLocal = isLocal })).Parse(url, "url")
        ) switch
        {
            null => true,
            Refusal { Code: "INVALID_URL" } => false,
            var unexpected => throw unexpected,
        };
}
