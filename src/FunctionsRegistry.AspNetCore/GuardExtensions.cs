using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.AspNetCore.Usage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.AspNetCore;

/// <summary>Adds the guard to an application.</summary>
public static class GuardExtensions
{
    /// <summary>Registers <see cref="GraphQLGuard"/> with its options.</summary>
    public static IServiceCollection AddGraphQLGuard(this IServiceCollection services, Action<GuardOptions> configure)
    {
        services
            .AddLogging()
            .AddOptions<GuardOptions>()
            .Configure(configure)
            .Validate(
                options => options.Schema is not null,
                "Set GuardOptions.Schema to a function that gives the server's SDL."
            )
            .Validate(
                options => options.SelectView is not null,
                "Set GuardOptions.SelectView to a function that chooses each request's view."
            )
            .Validate(
                options =>
                    options
                        is
                    {
                        MaxRequestBytes: > 0,
                        MaxDepth: > 0 and <= 500,
                        MaxSelections: > 0,
                        MaxAliases: >= 0,
                        MaxCachedViews: >= 2
                    },
                "The limits of GuardOptions must be positive, with MaxDepth at most 500 and MaxCachedViews at least 2."
            );
        services.TryAddSingleton(provider => new GraphQLGuard(
            provider.GetRequiredService<IOptions<GuardOptions>>().Value,
            provider,
            provider.GetService<TimeProvider>() ?? TimeProvider.System,
            provider.GetRequiredService<ILogger<GraphQLGuard>>()
        ));
        return services;
    }

    /// <summary>
    /// Guards a GraphQL endpoint. Call it after CORS and authentication, and before the server's own middleware.
    /// </summary>
    /// <param name="path">
    /// The endpoint. What a server offers below it, such as its SDL or a WebSocket, is closed to callers with a view.
    /// </param>
    public static IApplicationBuilder UseGraphQLGuard(this IApplicationBuilder app, string path = "/graphql")
    {
        ArgumentNullException.ThrowIfNull(app);
        ArgumentNullException.ThrowIfNull(path);
        var endpoint = new PathString(path.TrimEnd('/'));
        var guard = app.ApplicationServices.GetService<GraphQLGuard>()
            ?? throw new InvalidOperationException("Call AddGraphQLGuard before UseGraphQLGuard.");
        return app.Use(
            async (context, next) =>
            {
                if (
                    !context.Request.Path.StartsWithSegments(endpoint, out var rest)
                    || guard.SelectView(context) is not { IsUnguarded: false } view
                )
                {
                    await next(context);
                    return;
                }

                // The guard knows what it admits, so usage reporting need not read the request.
                context.Features.Get<ReportedRequest>()?.LeaveToGuard();
                var result = rest.Value is null or "" or "/"
                    ? await guard.HandleAsync(context, view, next)
                    : GuardResult.Refusal(
                        StatusCodes.Status404NotFound,
                        GuardCodes.BadRequest,
                        $"Send GraphQL to {path}."
                    );
                await result.ExecuteAsync(context);
            }
        );
    }
}
