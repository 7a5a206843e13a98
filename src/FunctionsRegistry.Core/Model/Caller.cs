using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>Who is asking: the administrator, or the holder of one target's registry token.</summary>
internal sealed class Caller
{
    public static readonly Caller Admin = new(null);

    private Caller(RegistryToken? token) => Token = token;

    /// <summary>Null for the administrator.</summary>
    public RegistryToken? Token { get; }

    public bool IsAdmin => Token is null;

    public string Name => Token?.Alias ?? "admin";

    public static Caller Holding(RegistryToken token) => new(token);

    public bool Has(Permission permission) => Token?.Permissions.Contains(permission) ?? true;

    public void Require(Permission permission)
    {
        if (!Has(permission))
            throw Refusal.Forbidden($"This token lacks the `{permission.ToString().ToLowerInvariant()}` permission. Use a token that has it.");
    }

    public void RequireAdmin()
    {
        if (!IsAdmin)
            throw Refusal.Forbidden("Only the admin token may do this.");
    }

    /// <summary>Judged by name, before any look-up, so that a token cannot find out which other graphs and targets exist.</summary>
    public void RequireWithin(string graph, string? target = null)
    {
        if (Token is { } token && (token.Graph != graph || token.Target != (target ?? token.Target)))
            throw Refusal.Forbidden($"This token is for the target `{token.Graph}/{token.Target}`. Use a token of the target that you are addressing.");
    }

    public bool HasAllServices => Token?.Services is null;

    public bool HasService(string service) => Token?.Services?.Contains(service) ?? true;

    public void RequireService(string service)
    {
        if (!HasService(service))
            throw Refusal.Forbidden($"This token is limited to other services than `{service}`. Use that service's token.");
    }

    public void RequireAllServices()
    {
        if (!HasAllServices)
            throw Refusal.Forbidden("This can change any service, and this token is limited to some. Use a token without `services`.");
    }
}
