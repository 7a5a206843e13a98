using System.Net;
using System.Net.Sockets;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Outbound;

/// <summary>
/// Where the registry may send requests. Private networks are allowed, since that is where upstreams live; the host's
/// own services are not.
/// </summary>
internal sealed class AddressRules(IOptions<RegistryOptions> options)
{
    private const int LongestUrl = 2000;

    private static readonly ImmutableArray<IPNetwork> Forbidden =
    [
        IPNetwork.Parse("0.0.0.0/8"),
        IPNetwork.Parse("169.254.0.0/16"), // Link-local, where clouds keep instance metadata.
        IPNetwork.Parse("168.63.129.16/32"), // Azure's platform endpoint.
        IPNetwork.Parse("224.0.0.0/3"), // Multicast, reserved and broadcast.
        IPNetwork.Parse("::/128"),
        IPNetwork.Parse("fe80::/10"),
        IPNetwork.Parse("ff00::/8"),
    ];

    /// <summary>
    /// IPv6 ranges whose last four bytes are an IPv4 address: mapped, NAT64 and the old compatible form.
    /// </summary>
    private static readonly ImmutableArray<IPNetwork> WrappingIPv4 =
    [
        IPNetwork.Parse("::ffff:0:0/96"),
        IPNetwork.Parse("64:ff9b::/96"),
        IPNetwork.Parse("::/96"),
    ];

    private bool AllowsLoopback => options.Value.IsLocal;

    /// <summary>
    /// Checks what can be seen in the URL. The addresses behind a host name are checked on every connection.
    /// </summary>
    public Uri Parse(string? text, string field)
    {
        if (
            text?.Length > LongestUrl
            || !Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url.Scheme is not ("https" or "http")
        )
            throw Invalid(
                $"`{field}` must be a whole https URL of at most {LongestUrl} characters, "
                    + "such as https://api.example.com/graphql."
            );
        if (url.UserInfo.Length > 0)
            throw Invalid($"`{field}` must not hold a user name or password, since URLs are shown and logged.");
        if (!AllowsHostOf(url))
            throw Invalid(
                $"`{field}` points at a loopback, link-local or reserved address, which the registry does not call. "
                    + "Use the service's network address."
            );
        if (url.Scheme == "http" && !url.IsLoopback)
            throw Invalid($"`{field}` must use https. Plain http is allowed only on loopback, under `fnreg dev`.");
        return url;
    }

    public bool Allows(IPAddress address)
    {
        if (IPAddress.IsLoopback(address))
            return AllowsLoopback;
        if (WrapsIPv4(address))
            return Allows(new IPAddress(address.GetAddressBytes().AsSpan(^4)));
        return !Forbidden.Any(range => range.Contains(address));
    }

    private bool AllowsHostOf(Uri url) =>
        IPAddress.TryParse(url.IdnHost, out var address) ? Allows(address) : AllowsLoopback || !url.IsLoopback;

    private static bool WrapsIPv4(IPAddress address) =>
        address.IsIPv4MappedToIPv6
        || (
            address.AddressFamily == AddressFamily.InterNetworkV6 && WrappingIPv4.Any(range => range.Contains(address))
        );

    private static Refusal Invalid(string detail) => Refusal.BadRequest("INVALID_URL", detail);
}
