using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Http;

/// <summary>
/// Refuses query parameters that a changing call does not take. Ignoring <c>dryRun</c> or <c>contract</c> would do what
/// the caller meant to avoid.
/// </summary>
internal static class QueryRules
{
    /// <summary>A script may send these to every route, and no route does more for ignoring them.</summary>
    private static readonly string[] Harmless =
    [
        "author",
        "commit",
        "contextId",
        "wait",
        "allowInvalid",
        "failOnBreaking",
    ];

    public static void RequireKnown(HttpRequest request)
    {
        if (request.Query.Count == 0 || HttpMethods.IsGet(request.Method))
            return;

        // The worker and the local host both name an endpoint after its function.
        var route = ApiRoute.Of(request.HttpContext.GetEndpoint()!.DisplayName!);
        var known = route
            .Parameters.Where(parameter => parameter.In == "query")
            .Select(parameter => parameter.Name)
            .ToList();
        var unknown = request.Query.Keys.Except([.. known, .. Harmless], StringComparer.OrdinalIgnoreCase);
        if (unknown.FirstOrDefault() is not { } name)
            return;

        var advice =
            known.Count == 0
                ? "It takes all its input in the body."
                : $"It takes {string.Join(", ", known.Select(Names.Quote))}.";
        throw Refusal.InvalidField($"{Names.Quote(name)} is not a query parameter of this route. {advice}");
    }
}
