using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Remote;

/// <summary>Where the registry is, and the token for it.</summary>
internal sealed class RegistryAccess
{
    private RegistryAccess(Uri url, string token) => (Url, Token) = (url, token);

    /// <summary>Ends with a slash.</summary>
    public Uri Url { get; }

    public string Token { get; }

    /// <summary>No message repeats either value: the two are easily swapped.</summary>
    public static RegistryAccess Read(string? url, string? token)
    {
        if (url is null)
            throw Failure.Usage(
                "Set FNREG_URL to the registry's address, such as https://registry.example.com. `fnreg dev` starts one on this machine."
            );
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
        )
            throw Failure.Usage(
                "The registry's address (FNREG_URL) must look like https://registry.example.com, with no user name or query."
            );
        if (address is { Scheme: "http", IsLoopback: false })
            throw Failure.Usage(
                $"The token would travel to {address.Host} unencrypted. Use https in the registry's address (FNREG_URL)."
            );
        if (token is null)
            throw Failure.Usage("Set FNREG_TOKEN to the admin token, or to a token from `fnreg token create`.");
        if (token.Any(character => character is < ' ' or > '~'))
            throw Failure.Usage("FNREG_TOKEN holds a line break or a character outside ASCII. Copy the token again.");
        return new RegistryAccess(new Uri(address.AbsoluteUri.TrimEnd('/') + "/"), token);
    }
}
