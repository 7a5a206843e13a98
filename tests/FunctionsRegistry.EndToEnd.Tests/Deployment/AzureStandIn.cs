using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

/// <summary>
/// Plays <c>az</c> and the scripts' other tools, and records every call. Its function app is a real registry, which
/// holds the vault's secrets as they were at the last change of a setting, so the smoke test and rotation meet the real
/// API.
/// </summary>
internal sealed class AzureStandIn : IAsyncDisposable
{
    public const string Url = "https://registry.example";

    private const string BlobKey = "the-blob-extension-key";

    private static readonly Dictionary<string, string> SecretsBySetting = new()
    {
        ["AdminToken"] = "admin-token",
        ["PreviousAdminToken"] = "previous-admin-token",
        ["EncryptionKey"] = "encryption-key",
        ["PreviousEncryptionKey"] = "previous-encryption-key",
    };

    private readonly HashSet<string> secretsSeen = [BlobKey];
    private Dictionary<string, string> loadedSecrets = [];
    private bool hasGroup,
        hasInfrastructure,
        hasCode,
        hasBlobKey,
        isSubscribed;

    public List<ToolCall> Calls { get; } = [];

    public Dictionary<string, string> Vault { get; } = [];

    /// <summary>How many more times a command fails.</summary>
    public Dictionary<string, int> Failures { get; } = [];

    /// <summary>How many times the keys are listed before the blob extension's is among them.</summary>
    public int KeyDelay { get; set; }

    /// <summary>
    /// How many more restarts with code find the vault still closed to the app, which then does not start.
    /// </summary>
    public int UnresolvedStarts { get; set; }

    /// <summary>False is a NuGet feed that has only a later version of a host extension.</summary>
    public bool HasExactExtensions { get; set; } = true;

    /// <summary>Null takes the template's rule.</summary>
    public JsonNode? Cors { get; set; }

    public bool DoublesCorsHeaders { get; set; }

    public bool DeliversEvents { get; set; } = true;

    /// <summary>How many more publishes the repair timer happens to follow.</summary>
    public int TimerRuns { get; set; }

    /// <summary>How many more uploads never return.</summary>
    public int HangingUploads { get; set; }

    /// <summary>The parameters of the last deployment, among which Azure reports the defaults.</summary>
    public OrderedDictionary<string, string> LastParameters { get; } =
        new()
        {
            ["name"] = "fnreg",
            ["location"] = "westeurope",
            ["instanceMemoryMB"] = "2048",
            ["storageSku"] = "Standard_LRS",
            ["serveComposition"] = "false",
            ["existingSystemTopic"] = "",
            ["settings"] = "{}",
            ["operatorId"] = "whoever-deployed",
            ["subscribe"] = "false",
            ["tags"] = "{}",
        };

    public TestRegistry? App { get; private set; }

    /// <summary>The calls that change something or wait, in order.</summary>
    public IEnumerable<string> Steps =>
        Calls
            .Select(call =>
                call.Command switch
                {
                    "az group create" => "group",
                    "az deployment group create" => call.Words.Contains("subscribe=true")
                        ? "subscription"
                        : "infrastructure",
                    "az keyvault secret set" => call["--name"],
                    "az functionapp deployment source config-zip" => "code",
                    "sleep" when call.Words[1] == "10" => "wait",
                    _ => null,
                }
            )
            .OfType<string>();

    /// <summary>Every run must keep secrets out of its arguments and its output, even when it is traced.</summary>
    public async Task<ProcessResult> RunAsync(string script, params string[] arguments)
    {
        Calls.Clear();
        var result = await ToolStandIns.RunAsync(
            ["-x", $"infra/{script}", .. arguments],
            ["az", "curl", "dotnet", "zip", "sleep"],
            AnswerAsync
        );
        var visible = result.Output + result.Error + string.Join(' ', Calls.SelectMany(call => call.Words));
        Assert.All(secretsSeen, secret => Assert.DoesNotContain(secret, visible));
        return result;
    }

    public ValueTask DisposeAsync() => App?.DisposeAsync() ?? default;

    private async Task<string?> AnswerAsync(ToolCall call)
    {
        Calls.Add(call);
        if (Failures.ContainsKey(call.Command) && Failures[call.Command]-- > 0)
            return null;

        switch (call.Command)
        {
            case "az account show" or "zip" or "sleep":
                return "";
            case "dotnet publish" when !HasExactExtensions && call.Words.Contains("-p:ExactExtensions=true"):
                return $"{ToolStandIns.Fail}error NU1603: 5.3.8 was not found. 5.3.10 was resolved instead.\n";
            case "dotnet publish":
                Directory.CreateDirectory(call["--output"]!);
                return "";
            case "az group exists":
                return hasGroup ? "true\n" : "false\n";
            case "az group create":
                return SucceedsIf(hasGroup = true);
            case "az deployment group create":
                return SucceedsIf(
                    call.Words.Contains("subscribe=true") ? isSubscribed = hasBlobKey : hasInfrastructure = hasGroup
                );
            case "az group show":
                return "westeurope\r\n";
            case "az bicep build-params":
                await Template.RunBicepAsync(
                    ["build-params", call["--file"]!, "--outfile", call["--outfile"]!],
                    Repository.PathOf(".")
                );
                return "";
            case "az deployment group list":
                return hasInfrastructure ? "fnreg-events\r\nfnreg\r\n" : "";
            case "az deployment group show" when call["--query"]!.Split("(properties.parameters") is [var part, _]:
                return string.Concat(
                    LastParameters.Select(parameter => $"{(part == "keys" ? parameter.Key : parameter.Value)}\r\n")
                );
            case "az deployment group show":
                return hasInfrastructure ? $"{Url} the-app the-vault\r\n" : null;
            case "az keyvault secret list":
                return string.Concat(Vault.Keys.Select(name => $"{name}\r\n"));
            case "az keyvault secret show":
                return Vault.TryGetValue(call["--name"]!, out var value) ? $"{value}\r\n" : null;
            case "az keyvault secret set":
                secretsSeen.Add(Vault[call["--name"]!] = await File.ReadAllTextAsync(call["--file"]!));
                return call["--output"] == "none" ? "" : Vault[call["--name"]!];
            case "az functionapp config appsettings set":
                loadedSecrets = new(Vault);
                return hasCode ? await RestartAsync() : "";
            case "az functionapp deployment source config-zip":
                hasCode = true;
                return HangingUploads-- > 0 ? ToolStandIns.Hang : await RestartAsync();
            case "az rest"
                when call["--url"]!.Contains("/sites/the-app/host/default/listkeys?", StringComparison.Ordinal):
                return (hasBlobKey = hasCode && KeyDelay-- <= 0) ? $"{BlobKey}\n" : "";
            case "curl" when call["--dump-header"] is not null:
                return await AnswerBrowserAsync(call);
            case "curl":
                return await ForwardAsync(call);
            default:
                throw new InvalidOperationException(
                    $"The script ran `{call.Command}`, which this stand-in does not know."
                );
        }

        static string? SucceedsIf(bool succeeds) => succeeds ? "" : null;
    }

    private async Task<string?> RestartAsync()
    {
        if (!SecretsBySetting.Values.All(loadedSecrets.ContainsKey))
            return null;

        if (UnresolvedStarts-- > 0)
            return "";

        var settings = SecretsBySetting.ToDictionary(setting => setting.Key, setting => loadedSecrets[setting.Value]);
        await DisposeAsync();
        App = await TestRegistry.StartAsync(
            new()
            {
                Storage = App?.Storage,
                Settings = new(settings) { ["PublicUrl"] = Url },
                FireTriggers = false,
            }
        );
        return "";
    }

    /// <summary>
    /// The host's CORS: ASP.NET Core's own, with any header and method for the origins of the app's rule.
    /// </summary>
    private async Task<string> AnswerBrowserAsync(ToolCall call)
    {
        var rule = Cors ?? (await Template.Complete.Value).App["properties"]!["siteConfig"]!["cors"]!;
        var policy = new CorsPolicyBuilder([.. rule["allowedOrigins"]!.AsArray().GetValues<string>()])
            .AllowAnyHeader()
            .AllowAnyMethod();
        var context = new DefaultHttpContext { Request = { Method = call["--request"] ?? "GET" } };
        foreach (var header in call.Words.Where((_, index) => index > 0 && call.Words[index - 1] == "--header"))
            context.Request.Headers.Append(header.Split(": ")[0], header.Split(": ")[1]);

        var cors = new CorsService(Options.Create(new CorsOptions()), NullLoggerFactory.Instance);
        var verdict = cors.EvaluatePolicy(context, policy.Build());
        if (!verdict.IsPreflightRequest)
        {
            foreach (
                var (name, value) in (await App!.SendAsync("GET", call.Words[^1][Url.Length..], token: "")).Headers
            )
                context.Response.Headers[name] = value;
        }

        cors.ApplyResult(verdict, context.Response);
        if (DoublesCorsHeaders && !verdict.IsPreflightRequest)
            context.Response.Headers.Append("Access-Control-Allow-Origin", "*");
        return string.Concat(
            context.Response.Headers.SelectMany(header => header.Value, (header, value) => $"{header.Key}: {value}\r\n")
        );
    }

    private async Task<string?> ForwardAsync(ToolCall call)
    {
        Assert.StartsWith($"{Url}/", call.Words[^1]);
        if (App is null)
            return null;

        var (method, path) = (call["--request"] ?? "GET", call.Words[^1][Url.Length..]);
        (string, string)[] headers = call.Input.Split(": ") is [var name, var value] ? [(name, value)] : [];
        secretsSeen.UnionWith(headers.Select(header => header.Item2));
        var answer = await App.SendAsync(method, path, call["--data-binary"], token: "", headers);
        if (
            path.EndsWith("/versions", StringComparison.Ordinal)
            && ((isSubscribed && DeliversEvents) || TimerRuns-- > 0)
        )
            await App.FireTimerAsync();
        return answer.Status < 400 ? answer.Text : null;
    }
}
