using FunctionsRegistry.AspNetCore.Usage;
using FunctionsRegistry.AspNetCore.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.AspNetCore;

/// <summary>Reports to a registry which operations an application's callers send. It needs no guard.</summary>
public static class UsageExtensions
{
    /// <summary>Registers the reporter with its options.</summary>
    public static IServiceCollection AddGraphQLUsage(this IServiceCollection services, Action<UsageOptions> configure)
    {
        services
            .AddLogging()
            .AddOptions<UsageOptions>()
            .Configure(configure)
            .Validate(
                options => options.Endpoint is { } url && RegistryContract.IsConfidential(url),
                "Set UsageOptions.Endpoint to the registry's https address, with /usage after it."
            )
            .Validate(
                options =>
                    options.Token is { Length: > 0 } token && token.All(character => character is > ' ' and <= '~'),
                "Set UsageOptions.Token to a registry token that has the `usage` permission."
            )
            .Validate(
                options => options.Interval > TimeSpan.Zero && options.Interval <= TimeSpan.FromHours(1),
                "UsageOptions.Interval must be positive, and at most an hour."
            );
        services.TryAddSingleton(provider => new UsageReporter(
            provider.GetRequiredService<IOptions<UsageOptions>>().Value,
            provider.GetService<TimeProvider>() ?? TimeProvider.System,
            provider.GetRequiredService<ILogger<UsageReporter>>()
        ));
        return services;
    }

    /// <summary>Reports the operations at a GraphQL endpoint. Call it before the guard and the server's own middleware.</summary>
    public static IApplicationBuilder UseGraphQLUsage(this IApplicationBuilder app, string path = "/graphql")
    {
        ArgumentNullException.ThrowIfNull(app);
        ArgumentNullException.ThrowIfNull(path);
        var endpoint = new PathString(path.TrimEnd('/'));
        var reporter = app.ApplicationServices.GetService<UsageReporter>()
            ?? throw new InvalidOperationException("Call AddGraphQLUsage before UseGraphQLUsage.");
        return app.Use(
            (context, next) =>
                context.Request.Path.StartsWithSegments(endpoint) ? reporter.ObserveAsync(context, next) : next(context)
        );
    }

    /// <summary>
    /// Reports an operation that the middleware cannot read by itself: one that is persisted, uploaded with files, or
    /// sent over a WebSocket. The request is then not read. Without <see cref="UseGraphQLUsage"/>, this does nothing.
    /// </summary>
    public static void ReportGraphQLOperation(this HttpContext context, string query, string? operationName)
    {
        ArgumentNullException.ThrowIfNull(context);
        context.Features.Get<ReportedRequest>()?.Add(query, operationName);
    }
}
