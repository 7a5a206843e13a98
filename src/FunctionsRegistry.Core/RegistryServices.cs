using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Features.Artifacts;
using FunctionsRegistry.Core.Features.Backups;
using FunctionsRegistry.Core.Features.Browsing;
using FunctionsRegistry.Core.Features.CdnTokens;
using FunctionsRegistry.Core.Features.Checks;
using FunctionsRegistry.Core.Features.Composing;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Core.Features.Importing;
using FunctionsRegistry.Core.Features.Policies;
using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Core.Features.Rotation;
using FunctionsRegistry.Core.Features.Usage.Reading;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core;

/// <summary>
/// Every workflow and store. Each is made on first use, so an instance that only serves artifacts loads little.
/// </summary>
internal static class RegistryServices
{
    public static IServiceCollection AddRegistryCore(this IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);

        services.AddOptions<RegistryOptions>().Configure<IConfiguration>(SettingsBinder.Bind).ValidateOnStart();
        services.AddSingleton<IValidateOptions<RegistryOptions>, RegistryOptionsValidator>();

        services.AddSingleton<RegistryStorage>().AddSingleton<ContentStore>();
        services.AddSingleton<GuardCatalog>().AddSingleton<UpstreamDirectory>();
        services.AddSingleton<AddressRules>().AddSingleton<OutboundClient>();
        services.AddSingleton<Authenticator>().AddSingleton<SecretVault>().AddSingleton<RegistryTokenWorkflow>();
        services.AddSingleton<GraphStore>().AddSingleton<GraphWorkflow>().AddSingleton<TargetWorkflow>();
        services
            .AddSingleton<GraphComposer>()
            .AddSingleton<ExternalComposer>()
            .AddSingleton<ComposerWorkflow>()
            .AddSingleton<ComposeWorkflow>();
        services.AddSingleton<WorkBudget>().AddSingleton<SubmissionReader>().AddSingleton<Judge>();
        services.AddSingleton<WriteQueue>().AddSingleton<VersionCommitter>().AddSingleton<RepeatedWrites>();
        services.AddSingleton<Recomposer>().AddSingleton<OutdatedArtifacts>();
        services.AddSingleton<RegistryTokenStore>().AddSingleton<CdnTokenStore>().AddSingleton<RevisionStore>();
        services
            .AddSingleton<VersionStore>()
            .AddSingleton<VersionWriter>()
            .AddSingleton<RequestLog>()
            .AddSingleton<HistoryWorkflow>();
        services
            .AddSingleton<PublishWorkflow>()
            .AddSingleton<PromotionWorkflow>()
            .AddSingleton<RevisionWorkflow>()
            .AddSingleton<OverlayWorkflow>();
        services
            .AddSingleton<CheckStore>()
            .AddSingleton<CheckWorkflow>()
            .AddSingleton<ApprovalWorkflow>()
            .AddSingleton<PolicyWorkflow>();
        services.AddSingleton<AppStore>().AddSingleton<AppWorkflow>().AddSingleton<PersistedDocuments>();
        services.AddSingleton<ContractWorkflow>().AddSingleton<PreviewWorkflow>();
        services.AddSingleton<DerivedCache>().AddSingleton<StoredCompositions>().AddSingleton<BrowseWorkflow>();
        services
            .AddSingleton<ServedStore>()
            .AddSingleton<BuildStore>()
            .AddSingleton<ContractBuilder>()
            .AddSingleton<ArtifactCatalog>()
            .AddSingleton<RedirectLinks>();
        services.AddSingleton<CdnKeyStore>().AddSingleton<CdnTokenWorkflow>().AddSingleton<ImportWorkflow>();
        services.AddSingleton<WebhookStore>().AddSingleton<WebhookNotifier>().AddSingleton<WebhookWorkflow>();

        services.AddSingleton<UsageStore>().AddSingleton<IngestWorkflow>();
        services.AddSingleton<UsageReader>().AddSingleton<UsageWorkflow>();
        services.AddSingleton<Telemetry>().AddSingleton<StorageHealth>();
        services.AddSingleton<ExportWorkflow>().AddSingleton<RestoreWorkflow>().AddSingleton<RestoreCleanup>();

        // What follows the diff, in order: what else changed, whom it affects, and what the policy says of it.
        services.AddSingleton<IReviewStep, DefinitionChanges>();
        services.AddSingleton<IReviewStep, BrokenDocumentFinder>();
        services.AddSingleton<IReviewStep, UsageStep>();
        services.AddSingleton<IReviewStep, ExposureGate>();
        services.AddSingleton<IReviewStep, DangerGate>();
        services.AddSingleton<IReviewStep, LintStep>();

        services.AddSingleton<MaintenanceRun>();
        services.AddMaintenanceTask<VersionFollowUp>();
        services.AddMaintenanceTask<TargetRemover>();
        services.AddMaintenanceTask<WebhookSender>();
        services.AddMaintenanceTask<CheckExpiry>();
        services.AddMaintenanceTask<UsageRollUp>();
        services.AddMaintenanceTask<RotationWorkflow>();
        return services;
    }

    private static void AddMaintenanceTask<T>(this IServiceCollection services)
        where T : class, IMaintenanceTask =>
        services.AddSingleton<T>().AddSingleton<IMaintenanceTask>(provider => provider.GetRequiredService<T>());
}
