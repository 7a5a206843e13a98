using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>One of Hive's permissions, and the one of a registry token that grants it.</summary>
internal sealed record HivePermission(string Id, string Description, Permission GrantedBy)
{
    public static readonly HivePermission Describe = new("project:describe", "Fetch schemas", Permission.Read);
    public static readonly HivePermission Compose = new("schema:compose", "Compose over the target", Permission.Read);
    public static readonly HivePermission Check = new("schemaCheck:create", "Check a schema", Permission.Check);
    public static readonly HivePermission Approve = new(
        "schemaCheck:approve",
        "Approve a failed check",
        Permission.Approve
    );
    public static readonly HivePermission Publish = new(
        "schemaVersion:publish",
        "Publish a schema",
        Permission.Publish
    );
    public static readonly HivePermission DeleteService = new(
        "schemaVersion:deleteService",
        "Delete a service",
        Permission.Publish
    );
    public static readonly HivePermission Push = new("schema:push", "Push a revision", Permission.Publish);
    public static readonly HivePermission Promote = new(
        "schemaVersion:promote",
        "Promote a version",
        Permission.Publish
    )
    {
        NeedsAllServices = true,
    };
    public static readonly HivePermission CreateApp = new(
        "appDeployment:create",
        "Upload documents",
        Permission.Publish
    )
    {
        NeedsAllServices = true,
    };
    public static readonly HivePermission PublishApp = new(
        "appDeployment:publish",
        "Activate an app",
        Permission.Publish
    )
    {
        NeedsAllServices = true,
    };
    public static readonly HivePermission RetireApp = new("appDeployment:retire", "Retire an app", Permission.Publish)
    {
        NeedsAllServices = true,
    };
    public static readonly HivePermission ManageCdnTokens = new(
        "cdnAccessToken:modify",
        "Manage CDN tokens",
        Permission.Manage
    );

    public static readonly ImmutableArray<HivePermission> All =
    [
        Describe,
        Compose,
        Check,
        Approve,
        Publish,
        DeleteService,
        Push,
        Promote,
        CreateApp,
        PublishApp,
        RetireApp,
        ManageCdnTokens,
    ];

    /// <summary>Our name for it, which is what a token is created with.</summary>
    public string Title => GrantedBy.ToString().ToLowerInvariant();

    private bool NeedsAllServices { get; init; }

    public bool IsHeldBy(Caller caller) => caller.Has(GrantedBy) && (!NeedsAllServices || caller.HasAllServices);

    public void RequireOf(Caller caller)
    {
        if (!caller.Has(GrantedBy))
            throw Refusal.Forbidden(
                $"Missing permission for performing '{Id}'. Use a token that has the `{Title}` permission."
            );
    }
}
