using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Webhooks;

/// <param name="Url">Without the parts that may be secret.</param>
internal sealed record WebhookView(
    string Name,
    string Url,
    ImmutableArray<string> Events,
    WebhookFormat Format,
    bool Signed,
    DateTimeOffset CreatedAt
)
{
    public static WebhookView Of(Webhook webhook) =>
        new(
            webhook.Name,
            webhook.ShownUrl,
            webhook.Events,
            webhook.Style,
            webhook.Secret is not null,
            webhook.CreatedAt
        );
}

internal sealed record DeliveryView(
    Guid Id,
    string Event,
    DeliveryState State,
    DateTimeOffset CreatedAt,
    DateTimeOffset? NextAttemptAt,
    ImmutableArray<DeliveryAttempt> Attempts
)
{
    public static DeliveryView Of(Delivery delivery) =>
        new(
            delivery.Id,
            delivery.Event,
            delivery.State,
            delivery.CreatedAt,
            delivery.Attempts.IsEmpty ? null : delivery.NextAttemptAt,
            delivery.Attempts
        );
}

public sealed class WebhookFunctions(IServiceProvider services)
{
    private const string Webhook = Routes.Target + "/webhooks/{name}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly WebhookWorkflow webhooks = services.GetRequiredService<WebhookWorkflow>();

    [Function(nameof(ListWebhooks))]
    public Task<IResult> ListWebhooks(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Target + "/webhooks")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await webhooks.ListAsync(target, call.Page())).Select(WebhookView.Of))
        );

    [Function(nameof(GetWebhook))]
    public Task<IResult> GetWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Webhook)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(WebhookView.Of(await webhooks.GetAsync(target, call.Route("name"))))
        );

    [Function(nameof(SaveWebhook))]
    public Task<IResult> SaveWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Webhook)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (webhook, isNew) = await webhooks.SaveAsync(
                target,
                call.Route("name"),
                await call.ReadAsync<WebhookRequest>(),
                call.Links.Origin
            );
            return Answers.Saved(WebhookView.Of(webhook), isNew);
        });

    [Function(nameof(DeleteWebhook))]
    public Task<IResult> DeleteWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Webhook)] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(webhooks.DeleteAsync(target, call.Route("name")))
        );

    [Function(nameof(ListDeliveries))]
    public Task<IResult> ListDeliveries(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Webhook + "/deliveries")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                (await webhooks.ListDeliveriesAsync(target, call.Route("name"), call.Page())).Select(DeliveryView.Of)
            )
        );

    [Function(nameof(TestWebhook))]
    public Task<IResult> TestWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Webhook + "/test")] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var attempt = await webhooks.TestAsync(target, call.Route("name"));
            return Answers.Json(
                new ConnectionTest(
                    attempt.Error is null,
                    attempt.Error ?? $"The receiver answered with status {attempt.Status}."
                )
            );
        });
}
