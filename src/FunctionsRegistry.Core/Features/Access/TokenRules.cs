using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Features.Access;

/// <summary>What registry tokens and CDN tokens have in common.</summary>
internal static class TokenRules
{
    public const int ShownCharacters = 5;

    public static string Alias(string? alias) =>
        Names.Label(alias, "alias", 100)?.Trim()
        ?? throw Refusal.InvalidField("Give the token an `alias` that says who uses it.");

    public static DateTimeOffset? Expiry(DateTimeOffset? expiresAt, DateTimeOffset now) =>
        expiresAt <= now
            ? throw Refusal.InvalidField(
                "`expiresAt` is in the past. Give a later time, or leave it out for a token that does not expire."
            )
            : expiresAt?.ToUniversalTime();

    public static Refusal NotFound() =>
        Refusal.NotFound("TOKEN_NOT_FOUND", "This target has no token with that id. List its tokens to find the id.");
}
