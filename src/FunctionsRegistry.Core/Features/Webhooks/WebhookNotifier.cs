using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>
/// Turns events into stored deliveries. It never waits for a receiver, and raising an event again delivers nothing
/// twice.
/// </summary>
internal sealed class WebhookNotifier(
    WebhookStore store,
    WebhookSender sender,
    VersionStore versions,
    BuildStore builds,
    IOptions<RegistryOptions> options
)
{
    /// <summary>Call this once the version's contracts are served, so that a receiver can fetch them at once.</summary>
    public async Task VersionServedAsync(ServedState target, SchemaVersion version)
    {
        if (await ListenersAsync(version.TargetId, version.Summary.CreatedAt) is not { Count: > 0 } webhooks)
            return;

        var stored = await versions.FindingsAsync(version);
        var notice = Notice.OfVersion(target.Graph, target.Target, version, stored.Findings);
        var built = (await builds.StatesAsync(version))
            .Where(contract => contract.Value == ContractState.Built)
            .Select(contract => contract.Key)
            .Order();
        await EnqueueAsync(webhooks, [notice, .. built.Select(notice.ForContract)]);
    }

    public async Task CheckFailedAsync(Target target, Check check) =>
        await EnqueueAsync(
            await ListenersAsync(target.Id, check.Summary.CreatedAt),
            [Notice.OfCheck(target.Graph, target.Name, target.Id, check)]
        );

    public Delivery ToDelivery(Webhook webhook, Notice notice)
    {
        // The same event always gets the same id, so it is stored once. Only a ping is new each time.
        var subject = notice.Version?.Id ?? notice.Check?.Id ?? Guid.NewGuid();
        var digest = Secrets.Digest($"{webhook.Id} {notice.Event} {subject} {notice.Contract}");
        var id = new Guid(digest.AsSpan(0, 16));
        var link = Links
            .For(webhook.Origin, options.Value)
            .Console(notice.Graph, notice.Target, notice.Check?.Id, notice.Version?.Id);
        var body = WebhookBody.Write(webhook.Style, id, notice, link);
        return new Delivery(
            id,
            notice.TargetId,
            webhook.Id,
            webhook.Name,
            notice.Event,
            body,
            notice.At,
            NextAttemptAt: DateTimeOffset.UnixEpoch
        );
    }

    /// <summary>A late event is not sent to a webhook that was made after it happened.</summary>
    private async Task<List<Webhook>> ListenersAsync(Guid targetId, DateTimeOffset at) =>
        await store.AllAsync(targetId).Where(webhook => webhook.CreatedAt <= at).ToListAsync();

    private Task EnqueueAsync(List<Webhook> webhooks, ImmutableArray<Notice> notices) =>
        Batches.ForEachAsync(
            from notice in notices
            from webhook in webhooks
            where webhook.Events.Contains(notice.Event)
            select ToDelivery(webhook, notice),
            async delivery =>
            {
                await store.EnqueueAsync(delivery);
                await sender.ScheduleAsync(delivery);
            }
        );
}
