using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Web.Hosting;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Web.Sessions;

/// <param name="Token">What the visitor signed in with.</param>
/// <param name="FormKey">
/// Every form repeats it. Another site can make a browser send the cookie, but cannot read this.
/// </param>
internal sealed record Session(string Token, string FormKey);

/// <summary>
/// The console's cookies. They are sealed with the registry's encryption key, so every instance can read them and
/// nothing is stored.
/// </summary>
internal sealed class ConsoleCookies(HttpContext context, ConsoleHost host, SecretVault vault, TimeProvider clock)
{
    public const string SessionName = "fnreg_session";
    public static readonly TimeSpan SessionLifetime = TimeSpan.FromHours(12);

    private const string NoticeName = "fnreg_notice";

    public void StartSession(string token) =>
        Write(SessionName, new Session(token, RandomNumberGenerator.GetHexString(32)), SessionLifetime);

    public Session? ReadSession() => Read<Session>(SessionName);

    public void EndSession() => context.Response.Cookies.Delete(SessionName, Options());

    public void LeaveNotice(string text) => Write(NoticeName, text, TimeSpan.FromMinutes(1));

    public string? TakeNotice()
    {
        if (context.Request.Cookies.ContainsKey(NoticeName))
            context.Response.Cookies.Delete(NoticeName, Options());
        return Read<string>(NoticeName);
    }

    /// <summary>
    /// Lax, so that a link in a pull request opens its page. The path keeps the cookie away from the guard, which
    /// passes requests on to other servers. In Azure, https ends before the worker.
    /// </summary>
    private CookieOptions Options(TimeSpan? lifetime = null) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Path = Paths.Home,
            MaxAge = lifetime,
            Secure =
                context.Request.IsHttps
                || host.Origin.StartsWith("https:", StringComparison.Ordinal)
                || context.Request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto").Contains("https"),
        };

    private void Write<T>(string name, T value, TimeSpan lifetime)
    {
        var (keyId, box) = vault.Seal(
            JsonSerializer.Serialize(new Envelope<T>(name, clock.GetUtcNow() + lifetime, value))
        );
        context.Response.Cookies.Append(name, $"{keyId}.{Base64Url.EncodeToString(box)}", Options(lifetime));
    }

    private T? Read<T>(string name)
        where T : class
    {
        if (context.Request.Cookies[name]?.Split('.') is not [var keyId, var box])
            return null;
        try
        {
            var envelope = JsonSerializer.Deserialize<Envelope<T>>(
                vault.Open(new SealedSecret(keyId, Base64Url.DecodeFromChars(box)))
            );
            return envelope?.Cookie == name && envelope.ExpiresAt > clock.GetUtcNow() ? envelope.Value : null;
        }
        catch (Exception error)
            when (error
                    is Refusal
                        or FormatException
                        or CryptographicException
                        or JsonException
                        or OverflowException
                        or ArgumentException
            )
        {
            // Altered, cut short, or sealed under a key that this registry no longer has.
            return null;
        }
    }

    /// <param name="Cookie">So that nothing else that the registry has sealed can pass for this cookie.</param>
    private sealed record Envelope<T>(string Cookie, DateTimeOffset ExpiresAt, T Value);
}
