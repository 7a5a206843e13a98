using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Webhooks;

public sealed class WebhookFunctions(IServiceProvider services)
{
    private const string Webhook = Routes.Target + "/webhooks/{name}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly WebhookWorkflow webhooks = services.GetRequiredService<WebhookWorkflow>();

    [Function(nameof(ListWebhooks))]
    [Operation(Permission.Manage, "List webhooks")]
    [TakesPaging]
    [ReturnsPage<WebhookView>]
    public Task<IResult> ListWebhooks(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Target + "/webhooks")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await webhooks.ListAsync(target, call.Page())).Select(ViewOf))
        );

    [Function(nameof(GetWebhook))]
    [Operation(Permission.Manage, "Get a webhook")]
    [Returns<WebhookView>]
    public Task<IResult> GetWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Webhook)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(ViewOf(await webhooks.GetAsync(target, call.Route("name"))))
        );

    [Function(nameof(SaveWebhook))]
    [Operation(Permission.Manage, "Create or replace a webhook")]
    [Body<WebhookRequest>]
    [ReturnsSaved<WebhookView>]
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
            return Answers.Saved(ViewOf(webhook), isNew);
        });

    [Function(nameof(DeleteWebhook))]
    [Operation(Permission.Manage, "Delete a webhook")]
    [ReturnsNothing]
    public Task<IResult> DeleteWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Webhook)] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(webhooks.DeleteAsync(target, call.Route("name")))
        );

    [Function(nameof(ListDeliveries))]
    [Operation(Permission.Manage, "List a webhook's recent deliveries")]
    [TakesPaging]
    [ReturnsPage<DeliveryView>]
    public Task<IResult> ListDeliveries(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Webhook + "/deliveries")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await webhooks.ListDeliveriesAsync(target, call.Route("name"), call.Page())).Select(ViewOf))
        );

    [Function(nameof(TestWebhook))]
    [Operation(Permission.Manage, "Send a webhook a ping")]
    [Returns<ConnectionTest>]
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

    private static WebhookView ViewOf(Webhook webhook) =>
        new(
            webhook.Name,
            webhook.ShownUrl,
            webhook.Events,
            webhook.Style,
            webhook.Secret is not null,
            webhook.CreatedAt
        );

    private static DeliveryView ViewOf(Delivery delivery) =>
        new(
            delivery.Id,
            delivery.Event,
            delivery.State,
            delivery.CreatedAt,
            delivery.Attempts.IsEmpty ? null : delivery.NextAttemptAt,
            delivery.Attempts
        );
}
