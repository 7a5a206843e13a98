using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Stores;

/// <summary>
/// Webhooks and their deliveries. A delivery that is not finished is also in the outbox, which is all that the timer
/// has to read.
/// </summary>
internal sealed class WebhookStore(RegistryStorage storage)
{
    private const int KeptDeliveries = 100;

    private Table<Webhook> Webhooks => storage.Table<Webhook>(Tables.Webhooks);

    private Table<Delivery> Deliveries => storage.Table<Delivery>(Tables.Deliveries);

    private Table<Delivery> Outbox => storage.Table<Delivery>(Tables.Outbox);

    public Task<Webhook?> FindAsync(Guid targetId, string name) => Webhooks.FindAsync(targetId.ToString(), name);

    public Task<Page<Webhook>> ListAsync(Guid targetId, PageRequest page) =>
        Webhooks.ListAsync(targetId.ToString(), page);

    public IAsyncEnumerable<Webhook> AllAsync(Guid targetId) => Webhooks.AllAsync(targetId.ToString());

    public Task PutAsync(Guid targetId, Webhook webhook) =>
        Webhooks.PutAsync(targetId.ToString(), webhook.Name, webhook);

    public async Task DeleteAsync(Guid targetId, Webhook webhook)
    {
        await Webhooks.DeleteAsync(targetId.ToString(), webhook.Name);
        var deliveries = await Deliveries
            .AllAsync(targetId.ToString())
            .Where(delivery => delivery.WebhookId == webhook.Id)
            .ToListAsync();
        await Batches.ForEachAsync(deliveries, ForgetAsync);
    }

    /// <summary>The outbox comes first: from there the timer can do all the rest.</summary>
    public async Task EnqueueAsync(Delivery delivery)
    {
        await Outbox.PutAsync(delivery.TargetId.ToString(), RowOf(delivery), delivery);
        await RecordAsync(delivery);
    }

    public IAsyncEnumerable<Delivery> UnfinishedAsync() => Outbox.AllAsync();

    /// <summary>Does nothing for a delivery that is already recorded.</summary>
    public Task RecordAsync(Delivery delivery) =>
        Deliveries.TryAddAsync(delivery.TargetId.ToString(), RowOf(delivery), delivery, delivery.WebhookId.ToString());

    public Task<Delivery?> FindAsync(Delivery delivery) =>
        Deliveries.FindAsync(delivery.TargetId.ToString(), RowOf(delivery));

    public Task<Delivery?> FindAsync(DueDelivery due) =>
        Deliveries.FindAsync(due.TargetId.ToString(), RowKeys.NewestFirst(due.CreatedAt, due.Id));

    public Task<Delivery?> UpdateAsync(Delivery delivery, Func<Delivery, Delivery> change) =>
        Deliveries.UpdateAsync(delivery.TargetId.ToString(), RowOf(delivery), change, delivery.WebhookId.ToString());

    /// <summary>Lists the newest delivery first.</summary>
    public Task<Page<Delivery>> ListDeliveriesAsync(Guid targetId, Guid webhookId, PageRequest page) =>
        Deliveries.ListAsync(targetId.ToString(), page, webhookId.ToString());

    /// <summary>Takes a finished delivery out of the outbox, and drops its webhook's oldest.</summary>
    public async Task FinishAsync(Delivery delivery)
    {
        await Outbox.DeleteAsync(delivery.TargetId.ToString(), RowOf(delivery));
        var page = new PageRequest(Limit: 2 * KeptDeliveries);
        var recent = await ListDeliveriesAsync(delivery.TargetId, delivery.WebhookId, page);
        var surplus = recent.Items.Skip(KeptDeliveries).Where(old => old.State != DeliveryState.Pending);
        await Batches.ForEachAsync(surplus, ForgetAsync);
    }

    public async Task ForgetAsync(Delivery delivery)
    {
        await Outbox.DeleteAsync(delivery.TargetId.ToString(), RowOf(delivery));
        await Deliveries.DeleteAsync(delivery.TargetId.ToString(), RowOf(delivery));
    }

    private static string RowOf(Delivery delivery) => RowKeys.NewestFirst(delivery.CreatedAt, delivery.Id);
}
