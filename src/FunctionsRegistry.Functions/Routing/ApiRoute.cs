using System.Reflection;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.Functions.Routing;

/// <summary>
/// A route as the attributes on its function declare it. The check of a request's query and the OpenAPI document both
/// come from this.
/// </summary>
internal sealed class ApiRoute(Function<HttpTriggerAttribute> function, OperationAttribute operation)
{
    /// <summary>Finding the routes takes reflection, so it waits until one is asked for. No CDN read asks.</summary>
    private static readonly Lazy<Dictionary<string, ApiRoute>> ByName = new(() =>
        FindAll().ToDictionary(route => route.Function.Name)
    );

    public static IEnumerable<ApiRoute> All => ByName.Value.Values;

    public Function<HttpTriggerAttribute> Function => function;

    public OperationAttribute Operation => operation;

    public ImmutableArray<Parameter> Parameters { get; } =
    [.. function.Method.GetCustomAttributes<TakesAttribute>().SelectMany(takes => takes.Parameters)];

    public IEnumerable<BodyAttribute> Bodies => function.Method.GetCustomAttributes<BodyAttribute>();

    public IEnumerable<Reply> Replies =>
        function.Method.GetCustomAttributes<ReturnsAttribute>().SelectMany(returns => returns.Replies);

    /// <summary>Where it answers: at its trigger's route, or at each of the paths below a catch-all.</summary>
    public IEnumerable<(string Method, string Path, string OperationId)> Addresses
    {
        get
        {
            var route = $"/{function.Trigger.Route}";
            return function
                .Method.GetCustomAttributes<ServesAttribute>()
                .Select(served =>
                    (served.Method, route.Replace("{*path}", served.Path).TrimEnd('/'), served.OperationId)
                )
                .DefaultIfEmpty((function.Trigger.Methods![0], route, function.Name));
        }
    }

    public static ApiRoute Of(string functionName) =>
        ByName.Value.GetValueOrDefault(functionName)
        ?? throw new InvalidOperationException($"The function {functionName} needs an [Operation] attribute.");

    private static IEnumerable<ApiRoute> FindAll() =>
        from found in FunctionCatalog.WithTrigger<HttpTriggerAttribute>()
        let declared = found.Method.GetCustomAttribute<OperationAttribute>()
        where declared is not null
        select new ApiRoute(found, declared);
}
