using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions;
using FunctionsRegistry.Functions.Cdn;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Monitoring;
using FunctionsRegistry.Functions.Triggers;
using FunctionsRegistry.Functions.Webhooks;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

ReadPathWarmUp.LoadCode();

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.UseMiddleware(
    async (context, next) =>
    {
        await next();
        if (context.GetHttpContext() is { } http)
            await UnreadBody.DiscardAsync(http);
    }
);
builder.Services.Configure<KestrelServerOptions>(UnreadBody.LiftLimit);
builder.Services.AddRegistry();
builder.Services.AddSingleton<IDeliveryQueue, StorageDeliveryQueue>();
builder.Services.AddSingleton<IFunctionMetadataTransformer, TriggerSettings>();
builder.Services.AddSingleton<CredentialFactory>(AzureCredentials.Create);

// Below Warning, the framework logs every request with its query, and the Azure SDK every URL.
builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter(nameof(FunctionsRegistry), LogLevel.Information);
if (!string.IsNullOrWhiteSpace(builder.Configuration[AzureMonitor.ConnectionSetting]))
    builder.Services.AddAzureMonitor();

var app = builder.Build();
ReadPathWarmUp.Connect(app.Services);
await app.RunAsync();
