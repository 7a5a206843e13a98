using FunctionsRegistry.Web.Hosting;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>A target that has something for every page to show, with markup wherever a user can put text.</summary>
internal sealed record Site(TestTarget Target, string FailedCheck, string BrokenCheck)
{
    public const string Markup = "\"'></textarea></title><img src=x onerror=alert(1)><script>alert(2)</script>";

    private static readonly Lazy<Task<Site>> SharedInstance = new(CreateAsync);

    /// <summary>For tests that change nothing in it.</summary>
    public static Task<Site> SharedAsync() => SharedInstance.Value;

    /// <summary>Each page behind the sign-in, and each other view of one.</summary>
    public string[] Addresses =>
        [
            .. PageCatalog
                .Routes.Where(route => route.Template is not ("/ui/sign-in" or "/ui/sign-out"))
                .Select(route => AddressOf(route.Template)),
            .. new[]
            {
                "/versions/2?view=sdl",
                "/versions/2?view=sdl&contract=partners&whole=1",
                "/versions/3?view=supergraph",
                "/versions/3?view=source",
                $"/checks/{BrokenCheck}",
                $"/checks/{FailedCheck}?diff=shop",
                $"/schema?q={Uri.EscapeDataString(Markup)}",
                $"/versions?find={Uri.EscapeDataString(Markup)}",
                "/connect?contract=partners",
            }.Select(view => Target.Pages() + view),
        ];

    public string AddressOf(string template) =>
        template
            .Replace("{graph}", Target.Graph)
            .Replace("{target}", Target.Name)
            .Replace("versions/{id}", "versions/3")
            .Replace("checks/{id}", $"checks/{FailedCheck}")
            .Replace("schema/{name}", "schema/Query")
            .Replace("services/{name}", "services/shop")
            .Replace("contracts/{name}", "contracts/partners")
            .Replace("webhooks/{name}", "webhooks/chat")
            .Replace("{app}/{version}", "web/1.0");

    public static async Task<Site> CreateAsync()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var text = JsonValue.Create(Markup).ToJsonString();
        object Service(string more) =>
            new
            {
                service = "shop",
                url = $"https://shop.example/{Markup}",
                author = Markup,
                commit = Markup,
                sdl = $$"""
                    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@tag"])
                    {{text}} type Query {
                      {{text}} price({{text}} note: String = {{text}}): Int @deprecated(reason: {{text}})
                      cost: Int @tag(name: {{text}})
                      {{more}}
                    }
                    """,
            };

        await target.PublishAsync(Service("")).Expect(201);
        await target
            .SaveContractAsync(
                "partners",
                new
                {
                    excludeTags = new[] { Markup },
                    restricted = new { tags = new[] { "premium" }, message = Markup },
                }
            )
            .Expect(201);
        await target.PublishAsync(Service($"{text} stock: Int"), "wait=true").Expect(201);
        await target.SendAsync("PUT", "/apps/web/1.0").Expect(201);
        await target
            .SendAsync(
                "POST",
                "/apps/web/1.0/documents",
                new { documents = new[] { new { hash = "a", body = $"{{ stock }} # {Markup}" } } }
            )
            .Expect(200);
        await target.SendAsync("POST", "/apps/web/1.0/activation");
        var failed = await target.CheckAsync(Service(""), $"contextId={Uri.EscapeDataString(Markup)}").Expect(422);
        var broken = await target.CheckAsync(Service($"{text} stock: Nothing")).Expect(422);
        await target.SendAsync("POST", "/cdn-tokens", new { alias = Markup, contract = "partners" }).Expect(201);
        await target.SendAsync("POST", "/tokens", new { alias = Markup, permissions = new[] { "read" } }).Expect(201);
        await target
            .SendAsync(
                "PUT",
                "/webhooks/chat",
                new
                {
                    url = new Uri(target.Registry.Url, "/nowhere"),
                    secret = "secret",
                    events = new[] { "contract.built" },
                }
            )
            .Expect(201);
        await target.SendAsync("POST", "/webhooks/chat/test");
        return new Site(target, failed["checkId"]!, broken["checkId"]!);
    }
}
