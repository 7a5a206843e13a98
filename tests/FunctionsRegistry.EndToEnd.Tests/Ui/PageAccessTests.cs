using FunctionsRegistry.Web.Hosting;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>
/// Every page and form against every kind of session that it must refuse. A new one fails here until it is listed.
/// </summary>
public sealed class PageAccessTests
{
    private const string Admin = "admin";
    private const string Anything = "";
    private const string Graph = "/ui/graphs/{graph}";
    private const string T = Graph + "/targets/{target}";

    private static readonly string[] Permissions = ["read", "check", "approve", "publish", "manage"];

    /// <summary>What a page needs to be seen, or with an action, what that form needs.</summary>
    private static readonly Dictionary<string, string> Needs = new()
    {
        ["/ui"] = Anything,
        ["/ui create"] = Admin,
        [Graph] = "read",
        [$"{Graph} create"] = Admin,
        [$"{Graph} delete"] = Admin,
        [T] = Anything,
        [$"{T}/schema"] = "read",
        [$"{T}/schema/{{name}}"] = "read",
        [$"{T}/services"] = "read",
        [$"{T}/services/{{name}}"] = "read",
        [$"{T}/versions"] = "read",
        [$"{T}/versions/{{id}}"] = "read",
        [$"{T}/promote"] = "read publish",
        [$"{T}/promote promote"] = "publish",
        [$"{T}/checks"] = "read",
        [$"{T}/checks/{{id}}"] = "read",
        [$"{T}/checks/{{id}} approve"] = "approve",
        [$"{T}/usage"] = "read",
        [$"{T}/usage/elements"] = "read",
        [$"{T}/contracts"] = "read",
        [$"{T}/new-contract"] = "read",
        [$"{T}/new-contract preview"] = "read",
        [$"{T}/new-contract save"] = "read manage",
        [$"{T}/new-contract delete"] = "manage",
        [$"{T}/contracts/{{name}}"] = "read",
        [$"{T}/contracts/{{name}} preview"] = "read",
        [$"{T}/contracts/{{name}} save"] = "read manage",
        [$"{T}/contracts/{{name}} delete"] = "manage",
        [$"{T}/connect"] = "read",
        [$"{T}/tokens"] = "manage",
        [$"{T}/tokens create"] = "manage",
        [$"{T}/tokens revoke"] = "manage",
        [$"{T}/tokens/registry"] = "manage",
        [$"{T}/tokens/registry create"] = "manage",
        [$"{T}/tokens/registry revoke"] = "manage",
        [$"{T}/settings"] = "manage",
        [$"{T}/settings save"] = "manage",
        [$"{T}/settings delete"] = Admin,
        [$"{T}/settings/policy"] = "read",
        [$"{T}/settings/policy save"] = "manage",
        [$"{T}/settings/composer"] = "manage",
        [$"{T}/settings/composer test"] = Admin,
        [$"{T}/settings/composer save"] = Admin,
        [$"{T}/settings/composer remove"] = Admin,
        [$"{T}/settings/webhooks"] = "manage",
        [$"{T}/settings/webhooks create"] = "manage",
        [$"{T}/settings/webhooks/{{name}}"] = "manage",
        [$"{T}/settings/webhooks/{{name}} test"] = "manage",
        [$"{T}/settings/webhooks/{{name}} save"] = "manage",
        [$"{T}/settings/webhooks/{{name}} delete"] = "manage",
        [$"{T}/settings/documents"] = "read",
        [$"{T}/settings/documents/{{app}}/{{version}}"] = "read",
        [$"{T}/settings/documents/{{app}}/{{version}} activate"] = "publish",
        [$"{T}/settings/documents/{{app}}/{{version}} retire"] = "publish",
    };

    private static readonly Lazy<Task<Scene>> SharedScene = new(Scene.CreateAsync);

    public static TheoryData<string> PagesAndForms =>
        [
            .. PageCatalog
                .Routes.Where(route => route.Template is not ("/ui/sign-in" or "/ui/sign-out"))
                .SelectMany(route =>
                    PageCatalog
                        .ActionsOf(route.Page)
                        .Select(form => $"{route.Template} {form.Action}")
                        .Prepend(route.Template)
                ),
        ];

    [Theory]
    [MemberData(nameof(PagesAndForms))]
    public async Task It_refuses_missing_wrong_weak_and_foreign_sessions(string entry)
    {
        var scene = await SharedScene.Value;
        var (template, action) = (entry.Split(' ')[0], entry.Split(' ').ElementAtOrDefault(1));
        var (address, target) = (scene.Site.AddressOf(template), scene.Site.Target);
        (string, string)[] fields =
        [
            ("name", "fresh"),
            ("kind", "single"),
            ("confirmation", template == Graph ? target.Graph : target.Name),
        ];
        Task<Answer> TryAsync(Visitor visitor) =>
            action is null ? visitor.GetAsync(address) : visitor.PostAsync(address, action, fields);

        foreach (var stranger in scene.Strangers)
            await TryAsync(stranger).ExpectSignIn();
        foreach (var permission in Needs[entry].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            Assert.Matches(
                permission == Admin
                    ? "Only the admin token may do|This token is for the target"
                    : $"lacks the {permission} permission",
                (await TryAsync(scene.Lacking[permission]).Expect(403)).Words()
            );
        if (template.StartsWith(Graph, StringComparison.Ordinal))
            await TryAsync(scene.OfAnotherGraph).Expect(403);
        if (template.StartsWith(T, StringComparison.Ordinal))
            await TryAsync(scene.OfAnotherTarget).Expect(403);

        if (action is null)
            await TryAsync(await scene.HoldingAsync(Needs[entry])).Expect(template == "/ui" ? 303 : 200);
        else
            Assert.Contains(
                "from another session",
                (
                    await TryAsync(scene.Lacking[Admin] with { FormKey = scene.OfAnotherGraph.FormKey }).Expect(403)
                ).Words()
            );
    }

    [Fact]
    public async Task A_page_offers_only_what_the_token_allows()
    {
        var scene = await SharedScene.Value;
        var (pages, reader, checker) = (
            scene.Site.Target.Pages(),
            await scene.HoldingAsync("read"),
            await scene.HoldingAsync(Anything)
        );

        var overview = await checker.ReadAsync(pages);
        Assert.Contains("It may: check.", overview);
        Assert.DoesNotMatch("History|Tokens|partners|shop", overview);
        Assert.DoesNotContain("Tokens", await reader.ReadAsync(pages));
        Assert.DoesNotContain("Roll back", await reader.ReadAsync($"{pages}/versions/1"));
        Assert.DoesNotContain("Approve changes", await reader.ReadAsync($"{pages}/checks/{scene.Site.FailedCheck}"));
        Assert.Contains("Saving needs the manage permission", await reader.ReadAsync($"{pages}/contracts/partners"));
        Assert.DoesNotContain("staging", await scene.Lacking[Admin].ReadAsync($"/ui/graphs/{scene.Site.Target.Graph}"));
        await scene.Lacking[Admin].GetAsync($"{pages}/promote?from=staging").Expect(403);
    }

    private sealed record Scene(
        Site Site,
        Visitor[] Strangers,
        Dictionary<string, Visitor> Lacking,
        Visitor OfAnotherTarget,
        Visitor OfAnotherGraph
    )
    {
        public static async Task<Scene> CreateAsync()
        {
            var site = await Site.CreateAsync();
            var (target, registry) = (site.Target, site.Target.Registry);
            var lacking = new Dictionary<string, Visitor>();
            foreach (var permission in Permissions.Append(Admin))
                lacking[permission] = await SignInAsync(target, [.. Permissions.Except([permission])]);

            var token = await target.SendAsync("POST", "/tokens", new { alias = "old", permissions = Permissions });
            var revoked = await Visitor.SignInAsync(registry, token["token"]);
            await target.SendAsync("DELETE", $"/tokens/{token["id"]}").Expect(204);

            var admin = await Visitor.SignInAsync(registry);
            return new Scene(
                site,
                [admin with { Cookie = "" }, admin with { Cookie = admin.Cookie[..^12] + "AAAAAAAAAAAA" }, revoked],
                lacking,
                await SignInAsync(await registry.CreateTargetAsync("federation", target.Graph, "staging"), Permissions),
                await SignInAsync(await TestRegistry.NewTargetAsync(), Permissions)
            );
        }

        public Task<Visitor> HoldingAsync(string needs) =>
            SignInAsync(Site.Target, needs == Anything ? ["check"] : needs.Split(' '));

        private static async Task<Visitor> SignInAsync(TestTarget target, string[] permissions) =>
            await Visitor.SignInAsync(target.Registry, await target.TokenAsync(permissions));
    }
}
