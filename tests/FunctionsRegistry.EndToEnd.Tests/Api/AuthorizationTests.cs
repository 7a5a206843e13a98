using FunctionsRegistry.Functions;
using FunctionsRegistry.Functions.Routing;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

/// <summary>
/// Every route against every kind of token that it must refuse. A new function fails here until it is listed.
/// </summary>
public sealed class AuthorizationTests
{
    private const string Admin = "admin";
    private const string Sdl = "type Query { a: Int }";

    private static readonly string[] Permissions = ["read", "check", "approve", "publish", "manage", "usage"];
    private static readonly object Definition = new { excludeTags = new[] { "internal" } };

    /// <summary>
    /// Functions that take no bearer token, or answer in another protocol. Each has tests of its own.
    /// </summary>
    private static readonly string[] TestedElsewhere =
    [
        "GetOpenApi",
        "Health",
        "CdnHealth",
        "Cdn",
        "ComposeForHive",
        "HiveApi",
        "Ui",
        "UiHome",
        "ReportHiveUsage",
        "ReportApolloUsage",
    ];

    /// <summary>These name no graph or target, so another target's token is welcome and sees only its own.</summary>
    private static readonly string[] AboutNoTarget = ["ListGraphs", "Compose"];

    private static readonly Dictionary<string, (string Needs, object? Body)> Rules = new()
    {
        ["Export"] = (Admin, null),
        ["BeginRestore"] = (Admin, null),
        ["RestorePage"] = (Admin, null),
        ["FinishRestore"] = (Admin, null),
        ["GetRotation"] = (Admin, null),
        ["Reseal"] = (Admin, null),
        ["ListGraphs"] = ("read", null),
        ["GetGraph"] = ("read", null),
        ["SaveGraph"] = (Admin, new { kind = "federation" }),
        ["DeleteGraph"] = (Admin, null),
        ["ListTargets"] = ("read", null),
        ["GetTarget"] = ("read", null),
        ["SaveTarget"] = ("manage", null),
        ["ImportTarget"] = (Admin, null),
        ["DeleteTarget"] = (Admin, null),
        ["GetUsage"] = ("read", null),
        ["ListUnusedElements"] = ("read", null),
        ["ListDeprecatedElements"] = ("read", null),
        ["GetPolicy"] = ("read", null),
        ["SavePolicy"] = ("manage", new { dangerous = "approve" }),
        ["Publish"] = (
            "publish",
            new
            {
                service = "a",
                url = "https://a.example",
                sdl = Sdl,
            }
        ),
        ["PushRevision"] = ("publish", new { service = "a", sdl = Sdl }),
        ["DeleteService"] = ("publish", null),
        ["Promote"] = ("publish", new { fromTarget = "production" }),
        ["ListVersions"] = ("read", null),
        ["GetVersion"] = ("read", null),
        ["GetVersionArtifact"] = ("read", null),
        ["RunCheck"] = ("check", new { service = "a", sdl = Sdl }),
        ["ListChecks"] = ("read", null),
        ["GetCheck"] = ("read", null),
        ["ApproveCheck"] = ("approve", null),
        ["ListApps"] = ("read", null),
        ["GetApp"] = ("read", null),
        ["GetAppDocument"] = ("read", null),
        ["CreateApp"] = ("publish", null),
        ["UploadAppDocuments"] = ("publish", new { documents = new[] { new { hash = "h", body = "{ a }" } } }),
        ["ActivateApp"] = ("publish", null),
        ["RetireApp"] = ("publish", null),
        ["ListContracts"] = ("read", null),
        ["GetContract"] = ("read", null),
        ["SaveContract"] = ("manage", Definition),
        ["DeleteContract"] = ("manage", null),
        ["PreviewContract"] = ("read", Definition),
        ["CreateCdnToken"] = ("manage", new { alias = "reader" }),
        ["ListCdnTokens"] = ("manage", null),
        ["RevokeCdnToken"] = ("manage", null),
        ["CreateToken"] = ("manage", new { alias = "reader", permissions = new[] { "read" } }),
        ["ListTokens"] = ("manage", null),
        ["RevokeToken"] = ("manage", null),
        ["ListWebhooks"] = ("manage", null),
        ["GetWebhook"] = ("manage", null),
        ["SaveWebhook"] = (
            "manage",
            new
            {
                url = "http://127.0.0.1:1/",
                secret = "secret",
                events = new[] { "contract.built" },
            }
        ),
        ["DeleteWebhook"] = ("manage", null),
        ["ListDeliveries"] = ("manage", null),
        ["TestWebhook"] = ("manage", null),
        ["GetComposer"] = (Admin, null),
        ["SaveComposer"] = (Admin, new { url = "https://composer.example", secret = "secret" }),
        ["DeleteComposer"] = (Admin, null),
        ["TestComposer"] = (Admin, null),
        ["Compose"] = ("check", new { services = new[] { new { name = "a", sdl = Sdl } } }),
    };

    private static readonly Lazy<Task<Scene>> SharedScene = new(Scene.CreateAsync);

    public static TheoryData<string> Functions =>
        [
            .. FunctionCatalog
                .WithTrigger<HttpTriggerAttribute>()
                .Select(function => function.Name)
                .Except(TestedElsewhere),
        ];

    [Theory]
    [MemberData(nameof(Functions))]
    public async Task A_route_refuses_missing_wrong_weak_and_foreign_tokens(string function)
    {
        var (needs, body) = Rules[function];
        var route = ApiRoute.Of(function);
        var declared = route.Operation.Permission?.ToString() ?? route.Operation.Credential.ToString();
        Assert.Equal(needs, declared, ignoreCase: true);
        var scene = await SharedScene.Value;
        var trigger = route.Function.Trigger;
        var path = string.Join(
            '/',
            trigger
                .Route!.Split('/')
                .Select(segment =>
                    segment switch
                    {
                        "{graph}" => scene.Target.Graph,
                        "{target}" => scene.Target.Name,
                        "{id}" => Guid.Empty.ToString(),
                        ['{', ..] => "some-name",
                        _ => segment,
                    }
                )
        );
        Task<Answer> SendAsync(string token) =>
            scene.Target.Registry.SendAsync(trigger.Methods!.Single().ToUpperInvariant(), path, body, token);

        await SendAsync("").ExpectProblem(401, "MISSING_TOKEN");
        foreach (var wrong in scene.Wrong)
            await SendAsync(wrong).ExpectProblem(401, "INVALID_TOKEN");
        await SendAsync(scene.Lacking[needs]).ExpectProblem(403, "FORBIDDEN");
        if (!AboutNoTarget.Contains(function))
            await SendAsync(scene.OfAnotherGraph).ExpectProblem(403, "FORBIDDEN");
        if (trigger.Route.Contains("{target}", StringComparison.Ordinal))
            await SendAsync(scene.OfAnotherTarget).ExpectProblem(403, "FORBIDDEN");

        // It was the token that was refused, and not the request.
        if (needs != Admin)
            Assert.DoesNotContain((await SendAsync(scene.Holding[needs])).Status, new[] { 400, 401, 403, 500 });
    }

    private sealed record Scene(
        TestTarget Target,
        string[] Wrong,
        Dictionary<string, string> Holding,
        Dictionary<string, string> Lacking,
        string OfAnotherTarget,
        string OfAnotherGraph
    )
    {
        public static async Task<Scene> CreateAsync()
        {
            var target = await TestRegistry.NewTargetAsync("federation");
            var (holding, lacking) = (
                new Dictionary<string, string>(),
                new Dictionary<string, string> { [Admin] = await target.TokenAsync(Permissions) }
            );
            foreach (var permission in Permissions)
                (holding[permission], lacking[permission]) = (
                    await target.TokenAsync(permission),
                    await target.TokenAsync([.. Permissions.Except([permission])])
                );

            var revoked = await target.SendAsync("POST", "/tokens", new { alias = "old", permissions = Permissions });
            await target.SendAsync("DELETE", $"/tokens/{revoked["id"]}").Expect(204);
            var tampered = lacking[Admin][..^10] + "AAAAAAAAAA";
            return new Scene(
                target,
                ["nonsense", tampered, revoked["token"]!, await target.CdnKeyAsync()],
                holding,
                lacking,
                await (await target.Registry.CreateTargetAsync("federation", target.Graph, "staging")).TokenAsync(
                    Permissions
                ),
                await (await TestRegistry.NewTargetAsync()).TokenAsync(Permissions)
            );
        }
    }
}
