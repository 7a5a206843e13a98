namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>Names a stored delivery and the time of its next attempt. It is only a hint, and holds no secret.</summary>
internal sealed record DueDelivery(Guid TargetId, Guid Id, DateTimeOffset CreatedAt, DateTimeOffset DueAt);

/// <summary>Runs the function that delivers webhooks, apart from the caller and after a wait.</summary>
internal interface IDeliveryQueue
{
    Task AddAsync(DueDelivery delivery, TimeSpan wait);
}
