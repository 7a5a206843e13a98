using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Features.Backups;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Features.Rotation;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Functions.Apps;
using FunctionsRegistry.Functions.Composing;
using FunctionsRegistry.Functions.ContractManagement;
using FunctionsRegistry.Functions.Graphs;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Importing;
using FunctionsRegistry.Functions.Tokens;
using FunctionsRegistry.Functions.Versions;
using FunctionsRegistry.Functions.Webhooks;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using static FunctionsRegistry.Functions.OpenApi.Operation;

namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>
/// The words and body types of the OpenAPI document: one entry for each HTTP function. Tests hold it to the functions.
/// </summary>
internal static class ApiReference
{
    private const string Markdown = "text/markdown";
    private const string Text = "text/plain";

    private static readonly Shape AnyJson = Shape.Of<object>();
    private static readonly Shape Report = Shape.Merged("Report", typeof(ReportView), typeof(Findings));
    private static readonly Shape Check = Shape.Merged(
        "Check",
        typeof(CheckSummary),
        typeof(ReportView),
        typeof(Findings)
    );
    private static readonly Shape Contract = Shape.Merged("Contract", typeof(ContractView), typeof(ContractDefinition));
    private static readonly Shape Version = Shape.Merged(
        "Version",
        typeof(VersionSummary),
        typeof(VersionView),
        typeof(Findings)
    );
    private static readonly Shape SavedContract = Shape.Merged("SavedContract", [.. Contract.Parts, .. Report.Parts]);

    private static readonly Reply Done = new(204, "Done.");
    private static readonly Reply Rejected = new(422, "Rejected. Nothing was stored.", Report, Markdown);
    private static readonly Reply[] NewVersion =
    [
        new(201, "A version was added.", Report, Markdown),
        new(200, "Nothing changed.", Report, Markdown),
        Rejected,
    ];

    private static readonly ImmutableArray<Parameter> Paging =
    [
        new("limit", "integer", "From 1 to 1000; 100 by default."),
        new("cursor", "string", "The nextCursor of the page before."),
    ];

    private static readonly ImmutableArray<Parameter> Provenance =
    [
        new("author", "string", "Who made the change."),
        new("commit", "string", "Its commit."),
    ];

    private static readonly ImmutableArray<Parameter> Service =
    [
        new("service", "string", "In a federation graph, whose schema this is."),
        new("url", "string", "Where gateways reach that service."),
    ];

    private static readonly ImmutableArray<Parameter> Writing =
    [
        .. Provenance,
        new("wait", "boolean", "Answer once the contracts' artifacts are served."),
        new("Idempotency-Key", "string", "Requests with the same key take effect once.", In: "header"),
    ];

    private static readonly ImmutableArray<Parameter> Judged =
    [
        .. Writing,
        new("failOnBreaking", "boolean", "Reject breaking changes."),
        new("allowInvalid", "boolean", "Store a version that breaks the graph or a contract, without serving it."),
    ];

    public static ImmutableArray<Operation> Operations { get; } =
    [
        new(
            "Health",
            null,
            "Whether the app is up and reaches its storage",
            Ok(AnyJson),
            new(503, "Storage cannot be reached.", AnyJson)
        ),
        new("CdnHealth", null, "Whether the app is up", new Reply(200, "It is.", null, Text)),
        new("GetOpenApi", null, "This document", Ok(AnyJson)),
        List("ListGraphs", "read", "List graphs", Shape.Of<GraphView>()),
        new("GetGraph", "read", "Get a graph", Ok(Shape.Of<GraphView>())),
        Save<GraphRequest>("SaveGraph", Admin, "Create a graph", Shape.Of<GraphView>()),
        new("DeleteGraph", Admin, "Delete a graph and all its data", Done),
        List("ListTargets", "read", "List a graph's targets", Shape.Of<TargetView>()),
        new("GetTarget", "read", "Get a target", Ok(Shape.Of<TargetView>())),
        Save<TargetRequest>(
            "SaveTarget",
            "manage",
            "Create a target, which only the admin token may, or set its upstream",
            Shape.Of<TargetView>()
        ),
        new("DeleteTarget", Admin, "Delete a target and all its data", Done),
        new(
            "ImportTarget",
            Admin,
            "Move a target in from Hive, with its id and CDN keys",
            Ok(Shape.Of<ImportView>()),
            new(422, "Its services do not compose.", Shape.Of<ImportView>())
        )
        {
            Body = Shape.Of<ImportRequest>(),
            Parameters = [new("dryRun", "boolean", "Only report.")],
        },
        new("Publish", "publish", "Publish a schema", NewVersion)
        {
            Body = Shape.Of<SchemaBody>(),
            TakesFile = true,
            Parameters =
            [
                .. Service,
                .. Judged,
                new("revision", "string", "Publish this pushed revision instead of a body."),
            ],
        },
        Save<SchemaBody>(
            "PushRevision",
            "publish",
            "Store a schema under a name, to publish later",
            Shape.Of<RevisionView>()
        ) with
        {
            TakesFile = true,
            Parameters = [Service[0]],
        },
        new("DeleteService", "publish", "Delete a service", NewVersion)
        {
            Parameters = [.. Judged, new("dryRun", "boolean", "Only report.")],
        },
        new("Promote", "publish", "Promote a version, or roll back to one", NewVersion)
        {
            Body = Shape.Of<PromotionRequest>(),
            Parameters = Judged,
        },
        List(
            "ListVersions",
            "read",
            "List versions, newest first",
            Shape.Of<VersionSummary>(),
            new Parameter("commit", "string", "Only those of this commit.")
        ),
        new("GetVersion", "read", "Get a version by its id, its number or `latest`", Ok(Version)),
        new("GetVersionArtifact", "read", "Get an artifact of a version", Ok(AnyJson, Text))
        {
            Parameters = [new("contract", "string", "This contract's.")],
        },
        new(
            "RunCheck",
            "check",
            "Check a schema",
            new(200, "Passed.", Report, Markdown),
            new(422, "Failed.", Report, Markdown)
        )
        {
            Body = Shape.Of<SchemaBody>(),
            TakesFile = true,
            Parameters =
            [
                .. Service,
                .. Provenance,
                new("contextId", "string", "Approved changes pass in later checks with this id."),
            ],
        },
        List("ListChecks", "read", "List checks, newest first", Shape.Of<CheckSummary>()),
        new("GetCheck", "read", "Get a check", Ok(Check, Markdown)),
        new("ApproveCheck", "approve", "Approve a check's breaking changes", Ok(Check, Markdown))
        {
            Body = Shape.Of<ApprovalRequest>(),
        },
        new("ListContracts", "read", "List contracts", Ok(Contract.Paged())),
        new("GetContract", "read", "Get a contract", Ok(Contract)),
        new(
            "SaveContract",
            "manage",
            "Create or replace a contract",
            new(201, "Created.", SavedContract, Markdown),
            new(200, "Replaced.", SavedContract, Markdown),
            Rejected
        )
        {
            Body = Shape.Of<ContractDefinition>(),
            Parameters = Writing,
        },
        new("DeleteContract", "manage", "Delete a contract", Done) { Parameters = Writing },
        new("PreviewContract", "read", "See what a definition would show and hide", Ok(Shape.Of<ContractPreview>()))
        {
            Body = Shape.Of<ContractDefinition>(),
        },
        new("CreateCdnToken", "manage", "Create a CDN token", ShownOnce<CdnTokenView>())
        {
            Body = Shape.Of<CdnTokenRequest>(),
        },
        List("ListCdnTokens", "manage", "List CDN tokens", Shape.Of<CdnTokenView>()),
        new("RevokeCdnToken", "manage", "Revoke a CDN token", Done),
        new("CreateToken", "manage", "Create a registry token", ShownOnce<RegistryTokenView>())
        {
            Body = Shape.Of<RegistryTokenRequest>(),
        },
        List("ListTokens", "manage", "List registry tokens", Shape.Of<RegistryTokenView>()),
        new("RevokeToken", "manage", "Revoke a registry token", Done),
        List("ListApps", "read", "List app deployments", Shape.Of<AppView>()),
        new("GetApp", "read", "Get an app deployment with the hashes of its documents", Ok(Shape.Of<AppView>())),
        new("GetAppDocument", "read", "Get a persisted document", new Reply(200, "Its text.", null, Text)),
        new(
            "CreateApp",
            "publish",
            "Create an app deployment",
            new(201, "Created.", Shape.Of<AppView>()),
            new(200, "It exists.", Shape.Of<AppView>())
        ),
        new(
            "UploadAppDocuments",
            "publish",
            "Add documents to a pending app deployment",
            Ok(Shape.Of<AppView>()),
            new(422, "Some are not valid.", Shape.Of<RefusedDocuments>())
        )
        {
            Body = Shape.AnyOf(typeof(UploadRequest), typeof(Dictionary<string, string>), typeof(ApolloManifest)),
        },
        new("ActivateApp", "publish", "Serve an app deployment's documents", Ok(Shape.Of<AppView>())),
        new("RetireApp", "publish", "Stop serving them, for good", Ok(Shape.Of<AppView>())),
        List("ListWebhooks", "manage", "List webhooks", Shape.Of<WebhookView>()),
        new("GetWebhook", "manage", "Get a webhook", Ok(Shape.Of<WebhookView>())),
        Save<WebhookRequest>("SaveWebhook", "manage", "Create or replace a webhook", Shape.Of<WebhookView>()),
        new("DeleteWebhook", "manage", "Delete a webhook", Done),
        List("ListDeliveries", "manage", "List a webhook's recent deliveries", Shape.Of<DeliveryView>()),
        new("TestWebhook", "manage", "Send a webhook a ping", Ok(Shape.Of<ConnectionTest>())),
        new("GetComposer", Admin, "Get a graph's external composer", Ok(Shape.Of<ComposerView>())),
        Save<ComposerRequest>("SaveComposer", Admin, "Use an external composer", Shape.Of<ComposerView>()),
        new("DeleteComposer", Admin, "Go back to the built-in composer", Done),
        new("TestComposer", Admin, "Try the saved composer, or the one given", Ok(Shape.Of<ConnectionTest>()))
        {
            Body = Shape.Of<ComposerRequest>(),
        },
        new("Compose", "check", "Compose services, and store nothing", Ok(Shape.Of<ComposeAnswer>()))
        {
            Body = Shape.Of<ComposeRequest>(),
        },
        new(
            "ComposeForHive",
            null,
            "Compose by Hive's external composition protocol",
            Ok(Shape.Of<ComposeAnswer>()),
            new(401, "The signature is wrong.", null, Text)
        )
        {
            Body = Shape.Of<ComposeService[]>(),
            Parameters =
            [
                new(CompositionProtocol.SignatureHeader, "string", "The hex HMAC-SHA256 of the body.", In: "header"),
            ],
        },
        new("Export", Admin, "Read one page of a backup", Ok(Shape.Of<ExportedPage>())) { Parameters = Paging },
        new("BeginRestore", Admin, "Begin or resume restoring a backup into empty storage", Ok(Shape.Of<RestorePlan>()))
        {
            Body = Shape.Of<RestoreRequest>(),
        },
        new("RestorePage", Admin, "Restore one page of that backup", Done) { Body = Shape.Of<BackupPage>() },
        new("FinishRestore", Admin, "Finish that restore", Done),
        new("GetRotation", Admin, "See how far a rotation of secrets has come", Ok(Shape.Of<RotationStatus>())),
        new("Reseal", Admin, "Encrypt every stored secret under the current key", Ok(Shape.Of<RotationStatus>())),
        new("HiveApi", AnyToken, "The GraphQL API that Hive's CLI speaks", Ok(AnyJson)) { Body = AnyJson },
        new(
            "Cdn",
            AnyCdnToken,
            "Read from the CDN, or send GraphQL over HTTP through the guard",
            Ok(AnyJson, Text),
            new(304, "The ETag still holds."),
            new(403, "The key does not open this.", AnyJson),
            new(404, "Not there.", null, Text)
        )
        {
            Paths =
            [
                "get {targetId}/{artifact} GetArtifact",
                "get {targetId}/contracts/{name}/{artifact} GetContractArtifact",
                "get {targetId}/version/{id}/{artifact} GetPinnedArtifact",
                "get {targetId}/version/{id}/contracts/{name}/{artifact} GetPinnedContractArtifact",
                "get {targetId}/apps/{app}/{version} GetAppManifest",
                "get {targetId}/apps/{app}/{version}/{hash} GetPersistedDocument",
                "get {targetId}/graphql QueryGraphByGet",
                "post {targetId}/graphql QueryGraph",
                "get {targetId}/contracts/{name}/graphql QueryContractByGet",
                "post {targetId}/contracts/{name}/graphql QueryContract",
            ],
        },
    ];

    public static Parameter PathParameter(string name) =>
        new(
            name,
            "string",
            In: "path",
            Meaning: name switch
            {
                "graph" or "target" => $"The {name}'s name.",
                "targetId" => "The target's id.",
                "artifact" => "`sdl`, `introspection`, `supergraph`, `services`, `metadata`, or a contract's `view`.",
                _ => $"Its {name}.",
            }
        );

    private static Reply Ok(Shape body, params string[] text) => new(200, "The result.", body, text);

    private static Reply ShownOnce<T>() => new(201, "Created. `token` is shown only here.", Shape.Of<T>());

    private static Operation List(
        string function,
        string needs,
        string summary,
        Shape item,
        params Parameter[] filters
    ) => new(function, needs, summary, Ok(item.Paged())) { Parameters = [.. Paging, .. filters] };

    private static Operation Save<TRequest>(string function, string needs, string summary, Shape saved) =>
        new(function, needs, summary, new(201, "Created.", saved), new(200, "Replaced.", saved))
        {
            Body = Shape.Of<TRequest>(),
        };
}
