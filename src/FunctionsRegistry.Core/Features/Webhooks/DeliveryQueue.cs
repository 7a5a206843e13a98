using FunctionsRegistry.Core.Model;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>Runs the function that delivers webhooks, apart from the caller and after a wait.</summary>
internal interface IDeliveryQueue
{
    Task AddAsync(DueDelivery delivery, TimeSpan wait);
}
