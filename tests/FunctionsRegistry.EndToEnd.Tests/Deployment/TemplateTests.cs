using System.Text.RegularExpressions;
using FunctionsRegistry.Core;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions;
using FunctionsRegistry.Functions.Monitoring;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

/// <summary>
/// Holds the compiled template, and the sample for Core Tools, against the code that has to run under them.
/// </summary>
public sealed partial class TemplateTests
{
    private const string Topics = "Microsoft.EventGrid/systemTopics";
    private const string Subscriptions = Topics + "/eventSubscriptions";

    [Fact]
    public async Task The_app_accepts_the_templates_settings_and_reaches_its_storage_as_its_own_identity()
    {
        var template = await Template.Complete.Value;
        var account = template.Single("Microsoft.Storage/storageAccounts")["name"];
        var identity = (string)template.Single("Microsoft.ManagedIdentity/userAssignedIdentities")["id"]!;
        var vault = template.Single("Microsoft.KeyVault/vaults")["name"];

        // What Azure does before the app starts.
        var configuration = Configure(
            template.Settings.Select(setting =>
                (
                    setting.Key,
                    Endpoint()
                        .Replace(setting.Value, "https://$1.$2.core.windows.net")
                        .Replace($"@Microsoft.KeyVault(VaultName={vault};SecretName=", "the value of ")
                        .TrimEnd(')')
                )
            )
        );

        var options = Validated(configuration);
        Assert.Equal(
            ["admin-token", "previous-admin-token", "encryption-key", "previous-encryption-key", "compose-secret"],
            new[]
            {
                options.AdminToken,
                options.PreviousAdminToken,
                options.EncryptionKey,
                options.PreviousEncryptionKey,
                options.ComposeSecret,
            }.Select(value => value["the value of ".Length..])
        );
        Assert.Equal(BlobTriggerMode.EventGrid, options.BlobTrigger);

        var (blobs, tables, who) = Assert.IsType<StorageConnection.ByIdentity>(StorageConnection.Read(configuration));
        Assert.Equal(
            $"{account}.blob.core.windows.net {account}.table.core.windows.net",
            $"{blobs.Host} {tables.Host}"
        );
        Assert.Equal(
            $"https://{account}.queue.core.windows.net",
            StorageConnection.QueueEndpoint(configuration).OriginalString
        );
        Assert.True(who.IsManaged);
        Assert.Matches($@"{Regex.Escape(identity)}'.*\.clientId", who.ClientId);
        Assert.NotNull(template.App["identity"]!["userAssignedIdentities"]![identity]);
        Assert.Equal(identity, (string?)template.App["properties"]!["keyVaultReferenceIdentity"]);
        Assert.Contains(
            (string)template.Single("Microsoft.Insights/components")["id"]!,
            configuration[AzureMonitor.ConnectionSetting]
        );
        Assert.Equal(
            $"dotnet-isolated {Environment.Version.Major}.0",
            Values(template.App["properties"]!["functionAppConfig"]!["runtime"], "name", "version")
        );
    }

    [Fact]
    public async Task The_subscription_sends_the_blob_triggers_container_to_the_blob_trigger()
    {
        var template = await Template.Complete.Value;
        var (name, trigger, _) = Assert.Single(FunctionCatalog.WithTrigger<BlobTriggerAttribute>());
        var subscription = template.Single(Subscriptions)["properties"]!;

        Assert.Equal((BlobTriggerSource.EventGrid, StorageConnection.Setting), (trigger.Source, trigger.Connection));
        Assert.Equal(
            (string?)template.Single("Microsoft.Storage/storageAccounts")["id"],
            (string?)template.Single("Microsoft.EventGrid/systemTopics")["properties"]!["source"]
        );
        Assert.Equal(
            $"/blobServices/default/containers/{trigger.BlobPath.Replace("{name}", "blobs/")}",
            (string?)subscription["filter"]!["subjectBeginsWith"]
        );
        Assert.Equal(
            "Microsoft.Storage.BlobCreated",
            (string?)Assert.Single(subscription["filter"]!["includedEventTypes"]!.AsArray())
        );
        var app = Regex.Escape((string)template.App["id"]!);
        Assert.Matches(
            $@"^\[format\('https://\{{0}}/runtime/webhooks/blobs\?functionName=Host\.Functions\.\{{1}}&code=\{{2}}', reference\('{app}'.*\.defaultHostName, '{name}', .*'{app}/host/default'.*\.systemKeys\.blobs_extension",
            (string?)subscription["destination"]!["properties"]!["endpointUrl"]
        );
    }

    [Fact]
    public async Task Storage_has_no_keys_and_the_app_has_four_roles_and_scales_to_zero()
    {
        var template = await Template.Complete.Value;
        var blobs = template.Single("Microsoft.Storage/storageAccounts/blobServices")["properties"]!;

        Assert.Equal(
            "false false",
            Values(
                template.Single("Microsoft.Storage/storageAccounts")["properties"],
                "allowSharedKeyAccess",
                "allowBlobPublicAccess"
            )
        );
        Assert.Equal(
            "true true",
            $"{blobs["deleteRetentionPolicy"]!["enabled"]} {blobs["containerDeleteRetentionPolicy"]!["enabled"]}"
        );
        Assert.Equal("FlexConsumption", (string?)template.Single("Microsoft.Web/serverfarms")["sku"]!["tier"]);
        Assert.Empty(
            template.App["properties"]!["functionAppConfig"]!["scaleAndConcurrency"]!["alwaysReady"]!.AsArray()
        );
        Assert.Empty(template.All("Microsoft.KeyVault/vaults/secrets"));

        // The app's blob, queue, table and secret roles, and the operator's one.
        Assert.Equal(
            ["app 0a9a7e1f", "app 4633458b", "app 974c5e8b", "app b7e6dc6d", "operator b86a8fe4"],
            template
                .All("Microsoft.Authorization/roleAssignments")
                .Select(role => role["properties"]!)
                .Select(role =>
                    $"{($"{role["principalId"]}".Contains("userAssignedIdentities") ? "app" : "operator")} {$"{role["roleDefinitionId"]}"[^36..^28]}"
                )
                .Order()
        );
    }

    [Fact]
    public async Task Any_page_may_call_the_app_but_never_with_cookies()
    {
        var cors = (await Template.Complete.Value).App["properties"]!["siteConfig"]!["cors"]!;

        Assert.Equal("""{"allowedOrigins":["*"],"supportCredentials":false}""", cors.ToJsonString());
    }

    [Fact]
    public async Task The_system_topic_waits_for_nothing_but_its_account()
    {
        using var folder = new TempFolder();
        await Template.RunBicepAsync(
            ["build", "--no-restore", Repository.PathOf("bicep/main.bicep"), "--outdir", "."],
            folder.Path
        );
        var compiled = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(folder.Path, "main.json")))!;

        var (module, topic) = Assert.Single(
            from outer in ResourcesOf(compiled)
            from inner in ResourcesOf(outer["properties"]?["template"])
            where (string?)inner["type"] == Topics && inner["existing"] is null
            select (outer, inner)
        );

        Assert.Null(module["dependsOn"]);
        Assert.Matches("^account$|storageAccounts', ", (string?)Assert.Single(topic["dependsOn"]!.AsArray()));

        static IEnumerable<JsonNode> ResourcesOf(JsonNode? template) =>
            template?["resources"] switch
            {
                JsonObject named => named.Select(resource => resource.Value!),
                JsonArray listed => listed.OfType<JsonNode>(),
                _ => [],
            };
    }

    [Fact]
    public async Task An_existing_system_topic_gets_the_subscription_and_no_second_one_is_made()
    {
        var template = await Template.EvaluateAsync(
            "using 'main.bicep'\nparam subscribe = true\nparam existingSystemTopic = 'theirs'"
        );
        var usual = await Template.Complete.Value;

        Assert.Empty(template.All(Topics));
        Assert.Equal("theirs/version-stored", (string?)template.Single(Subscriptions)["name"]);
        Assert.Equal($"{usual.Single(Topics)["name"]}/version-stored", (string?)usual.Single(Subscriptions)["name"]);
    }

    [Fact]
    public async Task The_parameters_reach_the_app_and_a_first_deployment_needs_no_key()
    {
        var template = await Template.EvaluateAsync(
            """
            using 'main.bicep'
            param name = 'My-longest'
            param instanceMemoryMB = 512
            param maximumInstances = 3
            param alwaysReadyInstances = 2
            param dailyTelemetryCapGB = 5
            """
        );
        var scale = template.App["properties"]!["functionAppConfig"]!["scaleAndConcurrency"]!;

        Assert.Equal(
            "512 3 http 2",
            $"{Values(scale, "instanceMemoryMB", "maximumInstanceCount")} {Values(scale["alwaysReady"]![0], "name", "instanceCount")}"
        );
        Assert.Equal(
            5,
            (int)
                template.Single("Microsoft.OperationalInsights/workspaces")["properties"]!["workspaceCapping"]![
                    "dailyQuotaGb"
                ]!
        );
        Assert.Matches("^[a-z0-9]{3,24}$", (string?)template.Single("Microsoft.Storage/storageAccounts")["name"]);
        Assert.Matches("^[a-z0-9-]{3,24}$", (string?)template.Single("Microsoft.KeyVault/vaults")["name"]);
        Assert.Empty(template.All(Subscriptions));
        Assert.DoesNotContain("Registry__ComposeSecret", template.Settings.Keys);
    }

    [Theory]
    [InlineData(512)]
    [InlineData(2048)]
    [InlineData(4096)]
    public async Task The_app_is_told_its_size_and_gets_the_heap_that_its_caches_are_shares_of(int megabytes)
    {
        var template = await Template.EvaluateAsync(
            $"using 'main.bicep'\nparam name = 'fnreg'\nparam instanceMemoryMB = {megabytes}"
        );

        Assert.Equal($"{megabytes}", template.Settings["Registry__InstanceMemoryMB"]);
        Assert.Equal($"0x{new InstanceMemory(megabytes).HeapBytes:X}", template.Settings["DOTNET_GCHeapHardLimit"]);
    }

    [Fact]
    public void The_sample_for_Core_Tools_is_valid_as_it_is_and_polls()
    {
        var values = JsonNode.Parse(File.ReadAllText(Repository.PathOf("local.settings.sample.json")))![
            "Values"
        ]!.AsObject();

        Assert.Equal(
            BlobTriggerMode.Polling,
            Validated(Configure(values.Select(value => (value.Key, (string)value.Value!)))).BlobTrigger
        );
    }

    private static IConfiguration Configure(IEnumerable<(string Name, string Value)> settings) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(
                settings.ToDictionary(setting => setting.Name.Replace("__", ":"), string? (setting) => setting.Value)
            )
            .Build();

    /// <summary>Throws for a setting that is missing, unknown or out of range.</summary>
    private static RegistryOptions Validated(IConfiguration configuration)
    {
        using var services = new ServiceCollection()
            .AddSingleton(configuration)
            .AddRegistryCore()
            .BuildServiceProvider();
        return services.GetRequiredService<IOptions<RegistryOptions>>().Value;
    }

    private static string Values(JsonNode? node, params string[] properties) =>
        string.Join(' ', properties.Select(property => node![property]));

    [GeneratedRegex(@"^\[format\('https://\{0}\.\{1}\.\{2}', '(\w+)', '(\w+)', environment\(\)\.suffixes\.storage\)]$")]
    private static partial Regex Endpoint();
}
