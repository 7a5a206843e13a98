using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.AspNetCore.Usage;
using FunctionsRegistry.AspNetCore.Views;
using FunctionsRegistry.Schema.Printing;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore;

/// <summary>The service behind the middleware. Ask for it to print a view.</summary>
public sealed class GraphQLGuard
{
    private readonly GuardOptions options;
    private readonly IServiceProvider services;
    private readonly ILogger logger;
    private readonly ViewCatalog views;

    internal GraphQLGuard(GuardOptions options, IServiceProvider services, TimeProvider clock, ILogger logger)
    {
        (this.options, this.services, this.logger) = (options, services, logger);
        views = new ViewCatalog(options, services, clock, logger);
    }

    /// <summary>
    /// The view's schema as SDL: exactly what its introspection shows. Also builds the view ahead of its first request.
    /// </summary>
    /// <param name="context">
    /// What the view's predicates see. Without it they see an empty request, and the profile is not cached.
    /// </param>
    /// <exception cref="InvalidOperationException">The view cannot be built, and the message says why.</exception>
    public async Task<string> PrintAsync(SchemaView view, HttpContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(view);
        var built = context is null
            ? await views.GetAsync(view with { Profile = null }, new DefaultHttpContext { RequestServices = services })
            : await views.GetAsync(view, context);
        return SchemaPrinter.Print(built.Guard.View.Listed);
    }

    internal SchemaView SelectView(HttpContext context) =>
        options.SelectView!(context)
        ?? throw new InvalidOperationException(
            "SelectView returned null. To let a request through, return SchemaView.Unguarded."
        );

    internal async Task<GuardResult> HandleAsync(HttpContext context, SchemaView view, RequestDelegate next)
    {
        BuiltView built;
        try
        {
            built = await views.GetAsync(view, context);
        }
        catch (ViewException error)
        {
            // The cause names hidden elements, so it goes to the log alone.
            logger.ViewUnavailable(error.Message);
            return GuardResult.Refusal(
                StatusCodes.Status503ServiceUnavailable,
                GuardCodes.ViewUnavailable,
                "The schema is not available. The server's log says why."
            );
        }

        var schema = built.Schema;
        return await new GuardEndpoint(built.Guard)
        {
            SendAsync = body => InProcessUpstream.SendAsync(context, next, body),
            FindDocumentAsync = options.FindPersistedDocument is { } find ? id => find(id, context) : null,
            OnAdmitted = (query, name) => context.Features.Get<ReportedRequest>()?.AddAdmitted(query, name),
            MaxRequestBytes = options.MaxRequestBytes,
            MaxOperationBytes = options.MaxRequestBytes,
            Caller = new GuardCaller
            {
                MayUse = view.Accessible is { } accessible
                    ? element =>
                        !SchemaElement.IsAskedAbout(element) || accessible(new SchemaElement(element, schema), context)
                    : null,
                DescribeRefusal = view.RefusalMessage is { } describe
                    ? refused => describe([.. refused.Select(element => new SchemaElement(element, schema))], context)
                    : null,
                State = new IntrospectionState(context, schema),
            },
        }.HandleAsync(context.Request);
    }
}
