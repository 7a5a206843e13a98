using FunctionsRegistry.Core.Access;
using FunctionsRegistry.Core.Apps;
using FunctionsRegistry.Core.Artifacts;
using FunctionsRegistry.Core.Backups;
using FunctionsRegistry.Core.Browsing;
using FunctionsRegistry.Core.Caching;
using FunctionsRegistry.Core.CdnTokens;
using FunctionsRegistry.Core.Checks;
using FunctionsRegistry.Core.Composing;
using FunctionsRegistry.Core.ContractManagement;
using FunctionsRegistry.Core.Graphs;
using FunctionsRegistry.Core.Guarding;
using FunctionsRegistry.Core.Importing;
using FunctionsRegistry.Core.Judging;
using FunctionsRegistry.Core.Maintenance;
using FunctionsRegistry.Core.Monitoring;
using FunctionsRegistry.Core.Outbound;
using FunctionsRegistry.Core.Publishing;
using FunctionsRegistry.Core.Rotation;
using FunctionsRegistry.Core.Settings;
using FunctionsRegistry.Core.Storage;
using FunctionsRegistry.Core.Versions;
using FunctionsRegistry.Core.Webhooks;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core;

/// <summary>Every workflow and store. Each is made on first use, so an instance that only serves artifacts loads little.</summary>
internal static class RegistryServices
{
    public static IServiceCollection AddRegistryCore(this IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);

        services.AddOptions<RegistryOptions>().Configure<IConfiguration>(SettingsBinder.Bind).ValidateOnStart();
        services.AddSingleton<IValidateOptions<RegistryOptions>, RegistryOptionsValidator>();

        services.AddSingleton<RegistryStorage>().AddSingleton<ContentStore>();
        services.AddSingleton<GuardCache>().AddSingleton<GuardCatalog>().AddSingleton<UpstreamDirectory>();
        services.AddSingleton<AddressRules>().AddSingleton<OutboundClient>();
        services.AddSingleton<Authenticator>().AddSingleton<SecretVault>().AddSingleton<RegistryTokenWorkflow>();
        services.AddSingleton<GraphStore>().AddSingleton<GraphWorkflow>().AddSingleton<TargetWorkflow>();
        services.AddSingleton<GraphComposer>().AddSingleton<ExternalComposer>().AddSingleton<ComposerWorkflow>().AddSingleton<ComposeWorkflow>();
        services.AddSingleton<WorkBudget>().AddSingleton<Judge>().AddSingleton<ContractEditJudge>();
        services.AddSingleton<VersionStore>().AddSingleton<VersionWriter>().AddSingleton<RequestLog>().AddSingleton<HistoryWorkflow>();
        services.AddSingleton<PublishWorkflow>().AddSingleton<PromotionWorkflow>().AddSingleton<RevisionWorkflow>().AddSingleton<OverlayWorkflow>();
        services.AddSingleton<CheckStore>().AddSingleton<CheckWorkflow>().AddSingleton<ApprovalWorkflow>();
        services.AddSingleton<AppStore>().AddSingleton<AppWorkflow>().AddSingleton<PersistedDocuments>().AddSingleton<BrokenDocumentFinder>();
        services.AddSingleton<ContractWorkflow>().AddSingleton<PreviewWorkflow>();
        services.AddSingleton<DerivedCache>().AddSingleton<StoredCompositions>().AddSingleton<BrowseWorkflow>();
        services.AddSingleton<ServedStore>().AddSingleton<BuildStore>().AddSingleton<ContractBuilder>().AddSingleton<ArtifactCatalog>().AddSingleton<RedirectLinks>();
        services.AddSingleton<CdnKeyStore>().AddSingleton<CdnTokenWorkflow>().AddSingleton<ImportWorkflow>();
        services.AddSingleton<WebhookStore>().AddSingleton<WebhookNotifier>().AddSingleton<WebhookWorkflow>();

        services.AddSingleton<Telemetry>().AddSingleton<StorageHealth>();
        services.AddSingleton<ExportWorkflow>().AddSingleton<RestoreWorkflow>().AddSingleton<RestoreCleanup>();

        services.AddSingleton<MaintenanceRun>();
        services.AddMaintenanceTask<VersionFollowUp>();
        services.AddMaintenanceTask<TargetRemover>();
        services.AddMaintenanceTask<WebhookSender>();
        services.AddMaintenanceTask<CheckExpiry>();
        services.AddMaintenanceTask<RotationWorkflow>();
        return services;
    }

    private static void AddMaintenanceTask<T>(this IServiceCollection services) where T : class, IMaintenanceTask =>
        services.AddSingleton<T>().AddSingleton<IMaintenanceTask>(provider => provider.GetRequiredService<T>());
}
