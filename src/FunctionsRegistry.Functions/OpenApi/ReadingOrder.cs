using FunctionsRegistry.Functions.Routing;

namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>
/// The order of the document: by function class, and within a class as the functions are written. A class need not be
/// listed here. Those that are not come last, by name.
/// </summary>
internal static class ReadingOrder
{
    private static readonly ImmutableArray<Type> Classes =
    [
        typeof(Health.HealthFunctions),
        typeof(OpenApiFunction),
        typeof(Graphs.GraphFunctions),
        typeof(Graphs.TargetFunctions),
        typeof(Importing.ImportFunctions),
        typeof(Versions.PublishFunctions),
        typeof(Versions.HistoryFunctions),
        typeof(Checks.CheckFunctions),
        typeof(ContractManagement.ContractFunctions),
        typeof(Policies.PolicyFunctions),
        typeof(Usage.UsageFunctions),
        typeof(Usage.ReportFunctions),
        typeof(Tokens.CdnTokenFunctions),
        typeof(Tokens.RegistryTokenFunctions),
        typeof(Apps.AppFunctions),
        typeof(Webhooks.WebhookFunctions),
        typeof(Composing.ComposerFunctions),
        typeof(Composing.ComposeFunctions),
        typeof(Operations.BackupFunctions),
        typeof(Operations.RotationFunctions),
        typeof(Hive.HiveFunction),
        typeof(Cdn.CdnFunction),
    ];

    public static IEnumerable<ApiRoute> Sort(IEnumerable<ApiRoute> routes) =>
        routes
            .OrderBy(route => PlaceOf(route.Function.Method.DeclaringType!))
            .ThenBy(route => route.Function.Method.DeclaringType!.Name, StringComparer.Ordinal)
            .ThenBy(route => route.Function.Method.MetadataToken);

    private static int PlaceOf(Type functions) =>
        Classes.Contains(functions) ? Classes.IndexOf(functions) : Classes.Length;
}
