using System.Net.Http.Headers;
using System.Text;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Webhooks;

/// <summary>
/// Sends stored deliveries. Each attempt is a message on a queue, so no publish or check waits for a receiver, and
/// nothing is sent after a function has returned. The timer makes any attempt whose message was lost.
/// </summary>
internal sealed partial class WebhookSender(
    WebhookStore store,
    IDeliveryQueue queue,
    OutboundClient client,
    SecretVault vault,
    IOptions<RegistryOptions> options,
    TimeProvider clock,
    ILogger<WebhookSender> logger
) : IMaintenanceTask
{
    public const string SignatureHeader = "X-Registry-Signature-256";
    public const string DeliveryHeader = "X-Registry-Delivery";
    public const string EventHeader = "X-Registry-Event";

    private static readonly TimeSpan TimerBudget = TimeSpan.FromMinutes(1);

    /// <summary>How long after its timeout an attempt that has recorded nothing counts as lost.</summary>
    private static readonly TimeSpan RecordingTime = TimeSpan.FromMinutes(1);

    /// <summary>Queues the next attempt, if there is one. A queue that is down fails no caller.</summary>
    public async Task ScheduleAsync(Delivery delivery)
    {
        if (delivery.NextAttemptAt is not { } dueAt)
            return;

        try
        {
            var now = clock.GetUtcNow();
            var due = new DueDelivery(delivery.TargetId, delivery.Id, delivery.CreatedAt, dueAt);
            await queue.AddAsync(due, dueAt > now ? dueAt - now : TimeSpan.Zero);
        }
        catch (Exception error)
        {
            LogInterrupted(error, delivery.Id);
        }
    }

    /// <summary>
    /// Makes the attempt that a message asks for. A failure is left to the timer, and poisons no message.
    /// </summary>
    public async Task DeliverAsync(DueDelivery due, CancellationToken cancellation)
    {
        try
        {
            if (await store.FindAsync(due) is not { } delivery)
                return;

            // The message has arrived, so the attempt is due even if this instance's clock is a little behind.
            var now = clock.GetUtcNow();
            await AttemptAsync(delivery, due.DueAt > now ? due.DueAt : now, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogInterrupted(error, due.Id);
        }
    }

    /// <summary>
    /// Gives each due delivery one attempt, within a time that leaves the timer free for its next run.
    /// </summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var started = clock.GetTimestamp();
        var due = store.UnfinishedAsync().TakeWhile(_ => clock.GetElapsedTime(started) < TimerBudget);
        await Parallel.ForEachAsync(
            due,
            new ParallelOptions { MaxDegreeOfParallelism = 32, CancellationToken = cancellation },
            async (delivery, _) =>
            {
                if (await store.FindAsync(delivery) is null)
                    await store.RecordAsync(delivery);
                await AttemptAsync(delivery, clock.GetUtcNow(), cancellation);
            }
        );
    }

    /// <summary>
    /// One call to the receiver. What it answers is never kept or shown, since the address could be any service on the
    /// registry's network.
    /// </summary>
    public async Task<DeliveryAttempt> CallAsync(Webhook webhook, Delivery delivery, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.Value.WebhookTimeout);
        try
        {
            var body = Encoding.UTF8.GetBytes(delivery.Body);
            using var request = new HttpRequestMessage(HttpMethod.Post, vault.Open(webhook.Url))
            {
                Content = new ByteArrayContent(body),
            };
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
            request.Headers.Add(DeliveryHeader, delivery.Id.ToString());
            request.Headers.Add(EventHeader, delivery.Event);
            if (webhook.Secret is { } secret)
                request.Headers.Add(SignatureHeader, $"sha256={Secrets.Sign(body, vault.Open(secret))}");

            using var response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                deadline.Token
            );
            var status = (int)response.StatusCode;
            var failure = response.IsSuccessStatusCode ? null : $"The receiver answered with status {status}.";
            return new(clock.GetUtcNow(), status, failure);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException or Refusal)
        {
            // An instance that is shutting down says nothing about the receiver.
            cancellation.ThrowIfCancellationRequested();
            return new(clock.GetUtcNow(), null, WhyUnanswered(error));
        }
    }

    private string WhyUnanswered(Exception error) =>
        error switch
        {
            HttpRequestException failure => $"The receiver could not be reached: {OutboundClient.Describe(failure)}.",
            Refusal refusal => refusal.Message,
            _ => $"The receiver did not answer within {options.Value.WebhookTimeout.TotalSeconds} s.",
        };

    /// <summary>Does nothing when the attempt is not due, or is another caller's to make.</summary>
    private async Task AttemptAsync(Delivery queued, DateTimeOffset now, CancellationToken cancellation)
    {
        var claim = Guid.NewGuid();
        var lostAt = now + options.Value.WebhookTimeout + RecordingTime;
        var delivery = await store.UpdateAsync(queued, current =>
            current.NextAttemptAt <= now ? current with { Claim = claim, NextAttemptAt = lostAt } : current
        );
        var isClaimed = delivery?.Claim == claim;
        if (isClaimed)
        {
            var webhook = await store.FindAsync(queued.TargetId, queued.Webhook);
            if (webhook is null || webhook.Id != queued.WebhookId)
            {
                await store.ForgetAsync(queued);
                return;
            }

            var attempt = await CallAsync(webhook, queued, cancellation);
            delivery = await store.UpdateAsync(queued, current => current.After(attempt, mayRetry: true));
            if (attempt.Error is not null)
                LogFailed(queued.Id, queued.Webhook, queued.TargetId, attempt.Error);
        }

        if (delivery is not { State: DeliveryState.Pending })
            await store.FinishAsync(queued);
        else if (isClaimed)
            await ScheduleAsync(delivery);
    }

    [LoggerMessage(
        500,
        LogLevel.Warning,
        "Delivery {DeliveryId} to the webhook {Webhook} of target {TargetId} failed. {Reason}"
    )]
    private partial void LogFailed(Guid deliveryId, string webhook, Guid targetId, string reason);

    [LoggerMessage(501, LogLevel.Warning, "Delivery {DeliveryId} was interrupted; the timer will go on with it")]
    private partial void LogInterrupted(Exception error, Guid deliveryId);
}
