using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

public sealed class ScriptTests : IAsyncLifetime, IAsyncDisposable
{
    private static readonly string[] Secrets =
    [
        "admin-token",
        "encryption-key",
        "compose-secret",
        "previous-admin-token",
        "previous-encryption-key",
    ];

    private readonly AzureStandIn azure = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public ValueTask DisposeAsync() => azure.DisposeAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    [Fact]
    public async Task A_first_deployment_goes_in_order_and_says_how_to_get_in()
    {
        await DeployAsync()
            .Exits(
                0,
                $"running at {AzureStandIn.Url}\n",
                "az keyvault secret show --vault-name the-vault --name admin-token"
            );

        Assert.Equal(["group", "infrastructure", .. Secrets, "code", "subscription"], azure.Steps);
        Assert.Equal("linux-x64", azure.Calls.Single(call => call.Command == "dotnet publish")["--runtime"]);
        Assert.All(azure.Vault.Values, secret => Assert.Matches(@"\A[0-9a-f]{64}\z", secret));
        Assert.Equal(3, azure.Vault.Values.Distinct().Count());
        Assert.Equal(azure.Vault["encryption-key"], azure.Vault["previous-encryption-key"]);
        Assert.Contains(azure.Calls, call =>
            call.Words[^1].EndsWith("/contracts/public/sdl", StringComparison.Ordinal)
        );
        Assert.Empty(await GraphsAsync());

        var referred = (await Template.Complete.Value)
            .Settings.Values.Select(value => Regex.Match(value, @"SecretName=(.*)\)").Groups[1].Value)
            .Where(name => name != "");
        Assert.Equal(referred.Order(), azure.Vault.Keys.Order());
    }

    [Fact]
    public async Task A_second_deployment_upgrades_in_place_and_replaces_no_secret()
    {
        await DeployAsync().Exits(0);
        var secrets = new Dictionary<string, string>(azure.Vault);
        await AdminAsync("PUT", "/v1/graphs/shop", new { kind = "single" }).Expect(201);

        await azure.RunAsync("deploy.sh", "-g", "registry", "--parameters", "bicep/main.sample.bicepparam").Exits(0);

        Assert.Equal(["infrastructure", "code", "subscription"], azure.Steps);
        Assert.All(azure.Calls.Where(call => call.Command == "az deployment group create"), call =>
            Assert.Equal("bicep/main.sample.bicepparam", call["--parameters"])
        );
        Assert.Equal(secrets, azure.Vault);
        Assert.Equal(["shop"], await GraphsAsync());

        // A vault that does not answer is not an empty one.
        azure.Failures["az keyvault secret list"] = int.MaxValue;
        await DeployAsync().Exits(1, "Gave up waiting for your role on the vault");
        Assert.Equal(secrets, azure.Vault);
    }

    [Fact]
    public async Task It_waits_for_a_key_that_comes_late_and_for_roles()
    {
        (
            azure.KeyDelay,
            azure.Failures["az keyvault secret list"],
            azure.Failures["az functionapp deployment source config-zip"]
        ) = (3, 1, 1);

        await DeployAsync().Exits(0, "Waiting for the blob extension's key (3 of");

        Assert.Equal(
            [
                "group",
                "infrastructure",
                "wait",
                .. Secrets,
                "code",
                "wait",
                "code",
                "wait",
                "wait",
                "wait",
                "subscription",
            ],
            azure.Steps
        );
    }

    [Fact]
    public async Task A_key_that_never_comes_fails_the_run_and_the_next_run_goes_on()
    {
        azure.KeyDelay = int.MaxValue;
        await DeployAsync().Exits(1, "Gave up waiting for the blob extension's key");
        Assert.DoesNotContain("subscription", azure.Steps);

        azure.KeyDelay = 0;
        await DeployAsync().Exits(0);
        Assert.Equal(["infrastructure", "code", "subscription"], azure.Steps);
    }

    [Fact]
    public async Task The_smoke_test_fails_when_no_event_arrives_and_leaves_nothing_behind()
    {
        azure.DeliversEvents = false;

        Assert.Empty((await DeployAsync().Exits(1, "Gave up waiting for the blob trigger")).Output);
        Assert.Empty(await GraphsAsync());
    }

    [Fact]
    public async Task The_repair_timer_cannot_pass_the_smoke_test_for_a_dead_subscription()
    {
        (azure.DeliversEvents, azure.TimerRuns) = (false, 1);

        await DeployAsync().Exits(1, "Gave up waiting for the blob trigger to serve a second publish");

        Assert.InRange(azure.Steps.Count(step => step == "wait"), 1, 18);
        Assert.Empty(await GraphsAsync());
    }

    [Fact]
    public async Task An_app_that_took_its_package_but_could_not_read_its_secrets_has_them_reloaded()
    {
        azure.UnresolvedStarts = 2;

        await DeployAsync().Exits(0, "Waiting for the app to start (12 of");

        Assert.Equal(
            ["code", .. Enumerable.Repeat("wait", 12), "subscription"],
            azure.Steps.SkipWhile(step => step != "code")
        );
    }

    [Fact]
    public async Task A_package_with_another_version_of_a_host_extension_is_not_shipped()
    {
        azure.HasExactExtensions = false;

        await DeployAsync().Exits(1, "5.3.8 was not found", "Add that version to a feed");

        Assert.Empty(azure.Steps);
    }

    [Theory]
    [InlineData("[]", false)]
    [InlineData("""["*"]""", true)]
    public async Task The_smoke_test_fails_when_a_browser_could_not_call_the_guard(string origins, bool doubled)
    {
        (azure.Cors, azure.DoublesCorsHeaders) = (
            new JsonObject { ["allowedOrigins"] = JsonNode.Parse(origins) },
            doubled
        );

        await DeployAsync().Exits(1, "Gave up waiting for the app's CORS rule");

        Assert.Empty(await GraphsAsync());
    }

    [Fact]
    public async Task An_existing_system_topic_is_explained_and_an_upgrade_does_not_forget_it()
    {
        azure.Failures["az deployment group create"] = 1;
        await DeployAsync().Exits(1, "set the parameter existingSystemTopic");
        await DeployAsync().Exits(0);

        azure.LastParameters["existingSystemTopic"] = "theirs";
        await DeployAsync().Exits(1, "The last deployment set existingSystemTopic,");
    }

    [Fact]
    public async Task An_upload_that_never_returns_is_stopped_and_tried_again()
    {
        azure.HangingUploads = 1;

        var result = await DeployAsync().Exits(0, "Waiting for the app to take its package (1 of");

        Assert.Equal(["code", "wait", "code", "subscription"], azure.Steps.TakeLast(4));
        Assert.Equal(
            300 / 5,
            azure.Calls.TakeWhile(call => call.Words is not ["sleep", "10"]).Count(call => call.Words is ["sleep", "5"])
        );
        Assert.DoesNotContain(ToolStandIns.Hang, result.Output);
    }

    [Fact]
    public async Task An_upgrade_that_would_reset_parameters_or_make_a_second_registry_is_refused()
    {
        using var folder = new TempFolder();
        var file = await Template.WriteParametersAsync(
            folder,
            "using 'main.bicep'\nparam name = toLower('ACME')\nparam tags = { name: 'fnreg' }"
        );
        await DeployAsync().Exits(0);

        await azure
            .RunAsync("deploy.sh", "-g", "registry", "-p", file)
            .Exits(1, "is named fnreg, so the name acme would make a second");
        Assert.Empty(azure.Steps);

        // An answer that does not come is not a first deployment.
        azure.Failures["az deployment group list"] = 1;
        await DeployAsync().Exits(1);
        Assert.Empty(azure.Steps);

        var last = azure.LastParameters;
        (last["name"], last["location"], last["instanceMemoryMB"], last["settings"]) = (
            "acme",
            "northeurope",
            "512",
            """{"Key":"hunter2"}"""
        );
        Assert.DoesNotContain(
            "hunter2",
            (
                await DeployAsync().Exits(1, "set name, location, instanceMemoryMB, settings, which", "--parameters")
            ).Error
        );
        Assert.Empty(azure.Steps);

        await azure.RunAsync("deploy.sh", "-g", "registry", "-p", file).Exits(0);
    }

    [Fact]
    public async Task Finishing_a_rotation_that_never_began_says_that_nothing_changed()
    {
        await DeployAsync().Exits(0);

        var result = await RotateAsync("finish", "admin-token")
            .Exits(0, "No rotation was in progress, and the current admin-token is unchanged");

        Assert.DoesNotContain("no longer works", result.Error);
        Assert.Empty(azure.Steps);
    }

    [Theory]
    [InlineData("", null, "--resource-group")]
    [InlineData("-g", null, "-g needs a value")]
    [InlineData("-g registry --force", null, "no option --force")]
    [InlineData("-g registry", null, "--location")]
    [InlineData("-g registry -l westeurope -p missing.bicepparam", null, "not a .bicepparam file")]
    [InlineData("-g registry -l westeurope", "az account show", "az login")]
    [InlineData("-g registry -l westeurope", "dotnet publish", "Building")]
    public async Task A_mistake_stops_it_before_it_changes_anything(string arguments, string? failing, string message)
    {
        azure.Failures[failing ?? ""] = 1;

        await azure
            .RunAsync("deploy.sh", arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Exits(1, message);

        Assert.Empty(azure.Steps);
    }

    [Fact]
    public async Task Rotating_both_secrets_loses_nothing_even_with_an_upgrade_in_between()
    {
        await DeployAsync().Exits(0);
        var old = new Dictionary<string, string>(azure.Vault);
        await AdminAsync("PUT", "/v1/graphs/shop", new { kind = "federation" }).Expect(201);
        await AdminAsync(
                "PUT",
                "/v1/graphs/shop/composer",
                new { url = "https://composer.example", secret = "composer-secret" }
            )
            .Expect(201);

        await RotateAsync("begin", "admin-token").Exits(0);
        await azure.App!.SendAsync("GET", "/v1/graphs", token: old["admin-token"]).Expect(200);

        // The app never hears of the new key, so finishing must not drop the old one.
        azure.Failures["az functionapp config appsettings set"] = 1;
        await RotateAsync("begin", "encryption-key").Exits(1);
        await RotateAsync("finish", "encryption-key").Exits(1, "Gave up");
        await RotateAsync("begin", "encryption-key").Exits(0);
        Assert.Empty(azure.Steps);
        Assert.Equal(old["encryption-key"], azure.Vault["previous-encryption-key"]);

        await DeployAsync().Exits(0);
        await RotateAsync("finish", "encryption-key").Exits(0);
        await RotateAsync("finish", "admin-token").Exits(0, "The old admin-token no longer works");

        Assert.Equal([old["compose-secret"]], azure.Vault.Values.Intersect(old.Values));
        await azure.App!.SendAsync("GET", "/v1/graphs", token: old["admin-token"]).Expect(401);
        Assert.Equal(
            """{"current":1,"previous":0,"unreadable":0}""",
            (await AdminAsync("GET", "/v1/rotation")).At("secrets")!.ToJsonString()
        );
    }

    private Task<ProcessResult> DeployAsync() =>
        azure.RunAsync("deploy.sh", "--resource-group", "registry", "--location", "westeurope");

    private Task<ProcessResult> RotateAsync(string step, string secret) =>
        azure.RunAsync("rotate.sh", step, secret, "--resource-group", "registry");

    private Task<Answer> AdminAsync(string method, string path, object? body = null) =>
        azure.App!.SendAsync(method, path, body, azure.Vault["admin-token"]);

    private async Task<string[]> GraphsAsync() =>
        (await AdminAsync("GET", "/v1/graphs").Expect(200)).Each("items", "name");
}
