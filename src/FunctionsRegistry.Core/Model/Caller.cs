using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>Where a caller's permissions hold. A part that is null is not limited.</summary>
/// <param name="Services">The only services that the caller may publish, check or delete.</param>
internal sealed record CallerScope(string? Graph, string? Target, ImmutableArray<string>? Services)
{
    public static readonly CallerScope Everywhere = new(null, null, null);
}

/// <summary>
/// Who is asking, and what they may do. A caller has only what is written here, however they signed in.
/// </summary>
internal sealed record Caller(string Name, ImmutableArray<Permission> Permissions, CallerScope Scope)
{
    public static readonly Caller Admin = new("admin", [.. Enum.GetValues<Permission>()], CallerScope.Everywhere)
    {
        IsAdmin = true,
    };

    /// <summary>The caller may create and delete graphs and targets, and run the registry.</summary>
    public bool IsAdmin { get; private init; }

    /// <summary>
    /// The registry token that the caller showed, if it was one. It says who they are, and grants nothing.
    /// </summary>
    public RegistryToken? Token { get; private init; }

    public bool HasAllServices => Scope.Services is null;

    public bool MayAllowExposure => Has(Permission.Approve) || Has(Permission.Manage);

    public static Caller Holding(RegistryToken token) =>
        new(token.Alias, token.Permissions, new CallerScope(token.Graph, token.Target, token.Services))
        {
            Token = token,
        };

    /// <summary>How a record names this caller, who may claim to act for a person.</summary>
    public string Signing(string? author) =>
        Names.Label(author, "author", 300) is { } person ? $"{person} ({Name})" : Name;

    public bool Has(Permission permission) => Permissions.Contains(permission);

    public bool HasService(string service) => Scope.Services?.Contains(service) ?? true;

    public void Require(Permission permission)
    {
        var name = permission.ToString().ToLowerInvariant();
        if (!Has(permission))
            throw Refusal.Forbidden($"This token lacks the `{name}` permission. Use a token that has it.");
    }

    public void RequireAdmin()
    {
        if (!IsAdmin)
            throw Refusal.Forbidden("Only the admin token may do this.");
    }

    /// <summary>
    /// Judged by name, before any look-up, so that a token cannot find out which other graphs and targets exist.
    /// </summary>
    public void RequireWithin(string graph, string? target = null)
    {
        var isOtherGraph = Scope.Graph is not null && Scope.Graph != graph;
        var isOtherTarget = Scope.Target is not null && target is not null && Scope.Target != target;
        if (isOtherGraph || isOtherTarget)
        {
            throw Refusal.Forbidden(
                $"This token is for the target `{Scope.Graph}/{Scope.Target}`. Use a token of the target that you are addressing."
            );
        }
    }

    public void RequireService(string service)
    {
        if (!HasService(service))
            throw Refusal.Forbidden(
                $"This token is limited to other services than `{service}`. Use that service's token."
            );
    }

    public void RequireAllServices()
    {
        if (!HasAllServices)
            throw Refusal.Forbidden(
                "This can change any service, and this token is limited to some. Use a token without `services`."
            );
    }
}
