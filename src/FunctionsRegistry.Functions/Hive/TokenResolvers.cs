using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record WhoAmI(Caller Caller)
{
    public string Title => Caller.Token is { } token ? $"Registry token: {token.Alias}" : "Admin token";

    public object[] Levels(bool includeAll)
    {
        var (level, resources) = Caller.Token switch
        {
            null => ("ORGANIZATION", ["*"]),
            { Services: { } services } token => (
                "SERVICE",
                [.. services.Select(service => $"{token.Graph}/{token.Target}/{service}")]
            ),
            var token => ("TARGET", new[] { $"{token.Graph}/{token.Target}" }),
        };
        var permissions = HivePermission.All.Select(permission => new
        {
            IsGranted = permission.IsHeldBy(Caller),
            Permission = permission,
        });
        var group = new
        {
            Title = "Registry",
            Permissions = permissions.Where(permission => includeAll || permission.IsGranted),
        };
        return
        [
            new
            {
                Level = level,
                ResolvedResourceIds = resources,
                Title,
                ResolvedPermissionGroups = new[] { group },
            },
        ];
    }
}

internal sealed record Named(string Name, string? Type = null)
{
    public string Slug => Name;
}

internal sealed record TokenInfo(Caller Caller, Named Token, Named Organization, Named Project, Named Target)
{
    public bool Has(string scope) =>
        scope switch
        {
            "REGISTRY_READ" => Caller.Has(Permission.Read),
            "REGISTRY_WRITE" => Caller.Has(Permission.Publish),
            _ => false,
        };
}

internal sealed record TokenNotFoundError(string Message);

/// <summary>What a token may learn of itself, whatever its permissions.</summary>
internal sealed class TokenResolvers(HiveTargets targets)
{
    public async Task<object?> DescribeAsync(HiveCall call)
    {
        if (call.Caller.IsAdmin)
            return new TokenNotFoundError("The admin token belongs to no target. Use a target's registry token here.");

        var (caller, graph, target) = await targets.OpenAsync(call, null);
        return new TokenInfo(
            caller,
            new(caller.Name),
            new("registry"),
            new(graph.Name, graph.Kind.ToString().ToUpperInvariant()),
            new(target.Name)
        );
    }
}
