using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>One event on its way to one webhook.</summary>
/// <param name="Id">The same however often the event is raised or sent, so a receiver can drop repeats.</param>
/// <param name="NextAttemptAt">While an attempt is under way, when to take it for lost.</param>
internal sealed record Delivery(
    Guid Id,
    Guid TargetId,
    Guid WebhookId,
    string Webhook,
    string Event,
    string Body,
    DateTimeOffset CreatedAt,
    DateTimeOffset? NextAttemptAt
) : StoredDocument
{
    /// <summary>After the first attempt, and so on. They add up to about nine hours.</summary>
    private static readonly ImmutableArray<TimeSpan> BackOff =
    [
        TimeSpan.FromSeconds(1),
        TimeSpan.FromSeconds(5),
        TimeSpan.FromSeconds(30),
        TimeSpan.FromMinutes(5),
        TimeSpan.FromMinutes(30),
        TimeSpan.FromHours(2),
        TimeSpan.FromHours(6),
    ];

    public DeliveryState State { get; init; }

    public ImmutableArray<DeliveryAttempt> Attempts { get; init; } = [];

    /// <summary>Tells the instance whose attempt is under way from others that wanted it at the same moment.</summary>
    public Guid? Claim { get; init; }

    public Delivery After(DeliveryAttempt attempt, bool mayRetry)
    {
        if (State != DeliveryState.Pending || Attempts.Contains(attempt))
            return this;

        var retries = attempt.Error is not null && mayRetry && Attempts.Length < BackOff.Length;
        return this with
        {
            State =
                attempt.Error is null ? DeliveryState.Delivered
                : retries ? DeliveryState.Pending
                : DeliveryState.Failed,
            Attempts = Attempts.Add(attempt),
            NextAttemptAt = retries ? attempt.At + BackOff[Attempts.Length] : null,
            Claim = null,
        };
    }
}

/// <summary>Names a stored delivery and the time of its next attempt. It is only a hint, and holds no secret.</summary>
internal sealed record DueDelivery(Guid TargetId, Guid Id, DateTimeOffset CreatedAt, DateTimeOffset DueAt);
