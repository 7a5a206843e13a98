using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>Saves, tries and deletes a target's webhooks, and shows how their deliveries fared.</summary>
internal sealed class WebhookWorkflow(
    WebhookStore store,
    WebhookNotifier notifier,
    WebhookSender sender,
    AddressRules addresses,
    SecretVault vault,
    IOptions<RegistryOptions> options,
    TimeProvider clock
)
{
    /// <param name="origin">The registry's address, for the links in messages.</param>
    public async Task<Saved<Webhook>> SaveAsync(TargetAccess access, string name, WebhookRequest request, string origin)
    {
        access.Caller.Require(Permission.Manage);
        name = Names.Webhook(name);
        var (url, format) = (addresses.Parse(request.Url, "url"), request.Format ?? WebhookFormat.Json);
        var secret = Names.Label(request.Secret, "secret", 1000);
        if (secret is null && format == WebhookFormat.Json)
            throw Refusal.InvalidField("Give the webhook a `secret`, so that its receiver can check who is calling.");

        var events = request.Events ?? WebhookEvents.All;
        if (events.IsEmpty || !events.All(WebhookEvents.All.Contains))
            throw Refusal.InvalidField(
                $"`events` must be one or more of {string.Join(", ", WebhookEvents.All.Select(Names.Quote))}. "
                    + "Leave it out for all of them."
            );

        var (existing, limit) = (await store.FindAsync(access.TargetId, name), options.Value.Limits.Webhooks);
        if (existing is null && await store.AllAsync(access.TargetId).CountAsync() >= limit)
            throw Refusal.TooMany("webhooks in a target", limit, nameof(LimitOptions.Webhooks));

        var webhook = new Webhook
        {
            Id = existing?.Id ?? Guid.NewGuid(),
            Name = name,
            Url = vault.Seal(url.AbsoluteUri),
            ShownUrl = Shown(url),
            Secret = secret is null ? null : vault.Seal(secret),
            Events = [.. WebhookEvents.All.Intersect(events)],
            Style = format,
            Origin = origin,
            CreatedAt = existing?.CreatedAt ?? clock.GetUtcNow(),
        };
        await store.PutAsync(access.TargetId, webhook);
        return new(webhook, IsNew: existing is null);
    }

    public Task<Page<Webhook>> ListAsync(TargetAccess access, PageRequest page)
    {
        access.Caller.Require(Permission.Manage);
        return store.ListAsync(access.TargetId, page);
    }

    public async Task<Webhook> GetAsync(TargetAccess access, string name)
    {
        access.Caller.Require(Permission.Manage);
        name = Names.Webhook(name);
        return await store.FindAsync(access.TargetId, name)
            ?? throw Refusal.NotFound(
                "WEBHOOK_NOT_FOUND",
                $"This target has no webhook `{name}`. List its webhooks to find the name."
            );
    }

    public async Task DeleteAsync(TargetAccess access, string name) =>
        await store.DeleteAsync(access.TargetId, await GetAsync(access, name));

    /// <summary>Lists the newest delivery first.</summary>
    public async Task<Page<Delivery>> ListDeliveriesAsync(TargetAccess access, string name, PageRequest page) =>
        await store.ListDeliveriesAsync(access.TargetId, (await GetAsync(access, name)).Id, page);

    /// <summary>Sends a ping, once, and waits for the receiver.</summary>
    public async Task<DeliveryAttempt> TestAsync(TargetAccess access, string name)
    {
        var (webhook, target) = (await GetAsync(access, name), access.Target);
        var headline = $"This is a test of the webhook {webhook.Name} of {target.Graph}/{target.Name}";
        var now = clock.GetUtcNow();
        var notice = new Notice(WebhookEvents.Ping, target.Graph, target.Name, target.Id, now, headline, Findings.None);
        var ping = notifier.ToDelivery(webhook, notice);
        var attempt = await sender.CallAsync(webhook, ping, CancellationToken.None);
        await store.RecordAsync(ping.After(attempt, mayRetry: false));
        await store.FinishAsync(ping);
        return attempt;
    }

    /// <summary>Chats and CI systems keep a credential in the path or in the query.</summary>
    private static string Shown(Uri url) => $"{url.Scheme}://{url.Authority}/…";
}
