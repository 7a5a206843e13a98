using System.Net;
using Azure.Core.Pipeline;
using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Functions;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.LocalHost.Hosting;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.LocalHost;

/// <param name="Port">Zero takes a free one.</param>
/// <param name="Settings">The app's settings, as the Functions host would pass them.</param>
internal sealed record LocalRegistryOptions(int Port, IConfiguration Settings)
{
    /// <summary>False leaves the blob and timer functions for the caller to fire.</summary>
    public bool FireTriggers { get; init; } = true;

    public Action<IServiceCollection>? ConfigureServices { get; init; }
}

/// <summary>The deployable's own functions on Kestrel, on 127.0.0.1.</summary>
internal sealed class LocalRegistry : IAsyncDisposable
{
    private readonly WebApplication app;

    private LocalRegistry(WebApplication app) => this.app = app;

    public Uri Url => new(app.Urls.Single());

    public IServiceProvider Services => app.Services;

    public static async Task<LocalRegistry> StartAsync(LocalRegistryOptions options)
    {
        var app = Build(options);
        try
        {
            CheckSettings(app.Services);
            MapHttpFunctions(app);
            await app.StartAsync();
            return new LocalRegistry(app);
        }
        catch (Exception error)
        {
            await app.DisposeAsync();
            if (error is IOException or System.Net.Sockets.SocketException)
                throw PortUnavailable(options.Port);
            throw;
        }
    }

    public static StartupException PortUnavailable(int port) =>
        new($"Port {port} is in use or not allowed. Stop whatever is using it, or choose another with --port.");

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplication Build(LocalRegistryOptions options)
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_URLS, so nothing can move the registry off
        // loopback.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Configuration.AddConfiguration(options.Settings);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, options.Port));
        builder.WebHost.ConfigureKestrel(UnreadBody.LiftLimit);
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("FunctionsRegistry", LogLevel.Information)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);

        var services = builder
            .Services.AddRoutingCore()
            .AddRegistry()
            .Configure<RegistryOptions>(registry => registry.IsLocal = true);
        services.AddSingleton<IHostLifetime, CallerOwnedLifetime>().AddSingleton<IDeliveryQueue, DeliveryQueueRunner>();
        if (options.FireTriggers)
        {
            services
                .AddSingleton<BlobEvents>()
                .AddSingleton<HttpPipelinePolicy>(provider => provider.GetRequiredService<BlobEvents>());
            services.AddHostedService<BlobTriggerRunner>().AddHostedService<TimerTriggerRunner>();
        }

        options.ConfigureServices?.Invoke(services);
        return builder.Build();
    }

    private static void CheckSettings(IServiceProvider services)
    {
        try
        {
            services.GetRequiredService<IStartupValidator>().Validate();
            services.GetRequiredService<RegistryStorage>();
        }
        catch (Exception error) when (error is OptionsValidationException or InvalidOperationException)
        {
            throw new StartupException($"A setting is wrong. {error.Message}");
        }
    }

    private static void MapHttpFunctions(WebApplication app)
    {
        foreach (var function in FunctionCatalog.WithTrigger<HttpTriggerAttribute>())
        {
            var run = function.Bind<Func<HttpRequest, Task<IResult>>>(app.Services);
            RequestDelegate handler = async context =>
            {
                var answer = await run.Value(context.Request);
                await UnreadBody.DiscardAsync(context);
                await answer.ExecuteAsync(context);
            };

            // ASP.NET Core weighs the method before a constraint, so the host's way of writing the root would turn a
            // 404 into a 405.
            app.MapMethods(
                    function.Trigger.Route == Routes.Root ? "/" : function.Trigger.Route!,
                    function.Trigger.Methods!.Select(method => method.ToUpperInvariant()),
                    handler
                )
                .WithDisplayName(function.Name);
        }
    }

    /// <summary>
    /// Whoever starts the registry stops it, and does so before it stops storage. The default would also react to
    /// Ctrl+C.
    /// </summary>
    private sealed class CallerOwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
