namespace FunctionsRegistry.Protocol.Bodies;

internal enum WebhookFormat
{
    Json,
    Slack,
    Teams,
}

internal static class WebhookEvents
{
    public const string VersionCreated = "version.created";
    public const string ContractBuilt = "contract.built";
    public const string CheckFailed = "check.failed";

    /// <summary>Sent only on request, to try a webhook.</summary>
    public const string Ping = "ping";

    public static readonly ImmutableArray<string> All = [VersionCreated, ContractBuilt, CheckFailed];
}

/// <param name="Events">Null for all.</param>
internal sealed record WebhookRequest(
    string? Url,
    string? Secret = null,
    ImmutableArray<string>? Events = null,
    WebhookFormat? Format = null
);

internal enum DeliveryState
{
    Pending,
    Delivered,
    Failed,
}

/// <param name="Status">The receiver's HTTP status, when it answered.</param>
/// <param name="Error">Null when it was delivered.</param>
internal sealed record DeliveryAttempt(DateTimeOffset At, int? Status, string? Error);

/// <param name="Url">Without the parts that may be secret.</param>
internal sealed record WebhookView(
    string Name,
    string Url,
    ImmutableArray<string> Events,
    WebhookFormat Format,
    bool Signed,
    DateTimeOffset CreatedAt
);

internal sealed record DeliveryView(
    Guid Id,
    string Event,
    DeliveryState State,
    DateTimeOffset CreatedAt,
    DateTimeOffset? NextAttemptAt,
    ImmutableArray<DeliveryAttempt> Attempts
);
