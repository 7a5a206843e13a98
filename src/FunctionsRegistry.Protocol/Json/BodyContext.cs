using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Json;

/// <summary>
/// The JSON metadata of the API's bodies and of the types within them, generated at build time. A body that is not
/// listed works all the same, through reflection. Use it only through <see cref="ApiJson"/>, which holds the settings.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ApolloManifest))]
[JsonSerializable(typeof(ApolloReceipt))]
[JsonSerializable(typeof(ApprovalRequest))]
[JsonSerializable(typeof(CdnTokenRequest))]
[JsonSerializable(typeof(CheckSummary))]
[JsonSerializable(typeof(ComposeAnswer))]
[JsonSerializable(typeof(ComposeRequest))]
[JsonSerializable(typeof(ComposerRequest))]
[JsonSerializable(typeof(ComposerView))]
[JsonSerializable(typeof(ConnectionTest))]
[JsonSerializable(typeof(ContractPreview))]
[JsonSerializable(typeof(ContractSummary))]
[JsonSerializable(typeof(ElementUses))]
[JsonSerializable(typeof(ExportedPage))]
[JsonSerializable(typeof(Findings))]
[JsonSerializable(typeof(GraphRequest))]
[JsonSerializable(typeof(ImportRequest))]
[JsonSerializable(typeof(ImportView))]
[JsonSerializable(typeof(Page<AppView>))]
[JsonSerializable(typeof(Page<CdnTokenView>))]
[JsonSerializable(typeof(Page<DeliveryView>))]
[JsonSerializable(typeof(Page<GraphView>))]
[JsonSerializable(typeof(Page<JsonObject>))]
[JsonSerializable(typeof(Page<RegistryTokenView>))]
[JsonSerializable(typeof(Page<TargetView>))]
[JsonSerializable(typeof(Page<WebhookView>))]
[JsonSerializable(typeof(Policy))]
[JsonSerializable(typeof(Problem))]
[JsonSerializable(typeof(PromotionRequest))]
[JsonSerializable(typeof(RefusedDocuments))]
[JsonSerializable(typeof(RegistryTokenRequest))]
[JsonSerializable(typeof(ReportView))]
[JsonSerializable(typeof(RestorePlan))]
[JsonSerializable(typeof(RestoreRequest))]
[JsonSerializable(typeof(RevisionView))]
[JsonSerializable(typeof(RotationStatus))]
[JsonSerializable(typeof(SchemaBody))]
[JsonSerializable(typeof(TargetRequest))]
[JsonSerializable(typeof(UploadRequest))]
[JsonSerializable(typeof(UsageReceipt))]
[JsonSerializable(typeof(UsageSummary))]
[JsonSerializable(typeof(VersionSummary))]
[JsonSerializable(typeof(VersionView))]
[JsonSerializable(typeof(WebhookRequest))]
internal sealed partial class BodyContext : JsonSerializerContext;
