using FunctionsRegistry.Core;
using FunctionsRegistry.Functions.Cdn;
using FunctionsRegistry.Functions.Hive;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Ui;
using FunctionsRegistry.Functions.Usage;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions;

internal static class FunctionServices
{
    /// <summary>All that the functions need, under the Functions worker and under the local host alike.</summary>
    public static IServiceCollection AddRegistry(this IServiceCollection services) =>
        services
            .AddRegistryCore()
            .AddSingleton<Api>()
            .AddSingleton<Faults>()
            .AddSingleton<UiEndpoint>()
            .AddSingleton<CdnGate>()
            .AddSingleton<GraphQLEndpoint>()
            .AddSingleton<UpstreamCaller>()
            .AddSingleton<GuardUsage>()
            .AddSingleton<AppEndpoint>()
            .AddSingleton<HiveEndpoint>()
            .AddSingleton<HiveTargets>()
            .AddSingleton<ArtifactEndpoint>();
}
