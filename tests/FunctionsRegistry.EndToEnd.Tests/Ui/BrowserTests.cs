using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Sdl = """type Query { name: String stock: Int cost: Int @tag(name: "internal") }""";

    [BrowserFact]
    public async Task A_new_user_goes_from_signing_in_to_rolling_back()
    {
        await using var registry = await TestRegistry.StartAsync();
        var page = await SignInAsync(registry, "/");
        ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
        ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { NameRegex = new Regex($"^{name}") }).First;
        ILocator Field(string name) => page.GetByRole(AriaRole.Textbox, new() { Name = name }).First;
        var main = page.GetByRole(AriaRole.Main);

        // Makes a graph and a target.
        await Button("New graph").ClickAsync();
        await Field("Name").FillAsync("shop");
        await Button("Create graph").ClickAsync();
        await Button("New target").ClickAsync();
        await Field("Name").FillAsync("production");
        await Button("Create target").ClickAsync();

        // Publishes with the very command that the empty target shows.
        await RunAsync(await CopyAsync(Button("Copy Publish")), Sdl);
        await page.ReloadAsync();
        await Expect(main).ToContainTextAsync("Serving version 2");

        // Previews a contract, and saves it.
        await Link("Contracts").ClickAsync();
        await Link("New contract").ClickAsync();
        await Field("Name").FillAsync("partners");
        await LoadedAsync(page);
        await Expect(page.Locator("#preview")).ToContainTextAsync("cost: Int");
        await page.GetByRole(AriaRole.Radiogroup, new() { Name = "Tag internal" }).GetByLabel("Exclude").CheckAsync();
        await Expect(page.Locator("#preview")).Not.ToContainTextAsync("cost: Int");
        await page.GetByLabel("Why hidden").CheckAsync();
        await Expect(page.Locator("#preview")).ToContainTextAsync("Query.cost is hidden because");
        await Button("Save contract").ClickAsync();
        await Expect(main).ToContainTextAsync("Saved the contract partners");

        // Makes a token, which is shown once, and fetches with it as Connect says.
        await Link("Tokens").ClickAsync();
        await Button("New CDN token").ClickAsync();
        await Field("Alias").FillAsync("A partner");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Opens" }).SelectOptionAsync("partners");
        await Button("Create token").ClickAsync();
        var key = await CopyAsync(Button("Copy the token"));
        await page.ReloadAsync();
        await Expect(Button("Revoke A partner")).ToHaveCountAsync(1);
        Assert.DoesNotContain(key, await main.InnerTextAsync());
        await Link("Connect").ClickAsync();
        await Link("partners").ClickAsync();
        await Expect(main).ToContainTextAsync("/contracts/partners/sdl");
        var fetch = $"HIVE_CDN_KEY='{key}'\n{await CopyAsync(Button("Copy curl"))}";
        Assert.Equal("type Query { name: String stock: Int }", SdlText.Compact(await RunAsync(fetch)));

        // Revokes it.
        await Link("Tokens").ClickAsync();
        await Button("Revoke A partner").ClickAsync();
        await Button("Revoke token").ClickAsync();
        await Expect(main).ToContainTextAsync("No CDN tokens yet");
        Assert.Contains("INVALID_AUTH_KEY", await RunAsync(fetch));

        // Follows a failed check's link, and approves it.
        var target = new TestTarget(registry, "shop", "production", Guid.Empty);
        var withoutStock = Sdl.Replace("stock: Int", "");
        await page.GotoAsync((await target.CheckAsync(withoutStock, "contextId=7").Expect(422))["url"]!);
        await Button("Approve").ClickAsync();
        await Field("Why this is safe").FillAsync("Nobody reads it.");
        await Button("Approve changes").ClickAsync();
        await Expect(main).ToContainTextAsync("Nobody reads it.");
        await target.CheckAsync(withoutStock, "contextId=7").Expect(200);

        // Publishes that, and thinks better of it.
        await target.PublishAsync(withoutStock).Expect(201);
        await Link("History").ClickAsync();
        await Link("v2").ClickAsync();
        await Link("Roll back to this").ClickAsync();
        await Expect(main).ToContainTextAsync("Query.stock");
        await Button("Roll back now").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Version 5");
        await Expect(main).ToContainTextAsync("Rolled back to version 2");
        Assert.Contains("stock", (await target.GetAsync("/versions/latest/sdl?contract=partners")).Text);

        await page.GetByLabel("Signed in as admin").ClickAsync();
        await Button("Sign out").ClickAsync();
        await Expect(main).ToContainTextAsync("You are signed out");
        await page.GotoAsync(target.Pages());
        await Expect(Button("Sign in")).ToBeVisibleAsync();
        Assert.Empty(chromium.Complaints);
    }

    [BrowserFact]
    public async Task The_keyboard_alone_searches_the_schema_and_works_a_dialog()
    {
        var site = await Site.SharedAsync();
        var page = await SignInAsync(site.Target.Registry, $"{site.Target.Pages()}/schema");
        var focused = page.Locator(":focus");
        async Task PressAsync(params string[] keys)
        {
            foreach (var key in keys)
                await page.Keyboard.PressAsync(key);
        }

        await PressAsync("/", "s", "t", "o");
        await Expect(page).ToHaveURLAsync(new Regex("q=sto$"));
        await PressAsync("Tab", "Tab", "Tab", "Tab", "Enter");
        await Expect(page.Locator("tr:target")).ToContainTextAsync("stock");

        await page.GotoAsync($"{site.Target.Pages()}/tokens");
        await PressAsync("Tab", "Enter", "Tab", "Enter");
        await Expect(focused).ToHaveAttributeAsync("name", "alias");
        await PressAsync("Escape");
        await Expect(focused).ToHaveTextAsync("New CDN token");

        // A dialog that is refused comes back with the reason, and with what was typed.
        await page.GotoAsync($"{site.Target.Pages()}/tokens/registry");
        await PressAsync("Tab", "Enter", "Tab", "Enter", "c", "i", "Tab", "Space", "Shift+Tab", "Enter");
        await Expect(page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Alert)).ToContainTextAsync("permissions");
        await Expect(focused).ToHaveValueAsync("ci");
    }

    [BrowserFact]
    public async Task Saving_a_contract_untouched_keeps_every_part_of_its_definition()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target
            .PublishAsync(
                """type Query { a: Int @expose @tag(name: "b, ä") b: Int @tag(name: "z") c: Int @tag(name: "Z") } type Mutation { m: Int }"""
            )
            .Expect(201);
        string[] definitions =
        [
            """
                {"includeTags": ["z", "b, ä"], "excludeTags": ["Z", "gone"], "hideDirectives": ["secret"], "hideOperations": ["subscription", "mutation"], "cascade": true,
                 "inheritArguments": true, "removeUnreachableTypes": true, "restricted": {"tags": ["z"], "directives": ["paid"], "message": "Ask us."},
                 "introspection": {"schema": false}, "anonymous": true, "persistedDocumentsOnly": true}
                """,
            """{"rules": "expose", "showDirectives": ["expose"], "hideDirectives": [], "unlistedDirectives": ["quiet"], "cascade": false}""",
        ];
        var page = await SignInAsync(target.Registry, target.Pages());

        foreach (var (index, definition) in definitions.Index())
        {
            await target.SaveContractAsync($"contract{index}", definition).Expect(201);
            await page.GotoAsync($"{target.Pages()}/contracts/contract{index}");
            await page.GetByRole(AriaRole.Button, new() { Name = "Save contract" }).ClickAsync();
            await Expect(page.Locator("#messages")).ToHaveTextAsync("There was nothing new to save.");
        }
    }

    [BrowserFact]
    public async Task Every_page_passes_axe_in_light_and_dark_and_fits_a_phone()
    {
        var site = await Site.SharedAsync();
        var axe = await File.ReadAllTextAsync(await Node.PathOfAsync("node_modules/axe-core/axe.min.js"));
        var page = await SignInAsync(site.Target.Registry, site.Target.Pages());
        await page.AddInitScriptAsync(axe);
        var faults = new List<string>();

        foreach (var address in site.Addresses.Append("/ui/sign-in").Append("/ui/nowhere"))
        {
            await page.GotoAsync(address);
            foreach (var (scheme, width) in new[] { (ColorScheme.Light, 1280), (ColorScheme.Dark, 375) })
            {
                await page.EmulateMediaAsync(new() { ColorScheme = scheme, ReducedMotion = ReducedMotion.Reduce });
                await page.SetViewportSizeAsync(width, 800);
                var found = await page.EvaluateAsync<string[]>(
                    """
                    async () => {
                      if (innerWidth < 720) document.querySelector('dialog')?.showModal();
                      const { violations } = await axe.run({ resultTypes: ['violations'], preload: false });
                      return violations
                        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
                        .map(({ id, nodes }) => `${id} at ${nodes[0].html}: ${nodes[0].failureSummary}`)
                        .concat(document.documentElement.scrollWidth > innerWidth ? ['it scrolls sideways'] : []);
                    }
                    """
                );
                faults.AddRange(found.Select(fault => $"{address}, {scheme}: {fault}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Empty(chromium.Complaints);
    }

    /// <summary>A page can be seen before its script has run.</summary>
    private static Task LoadedAsync(IPage page) =>
        page.EvaluateAsync(
            "new Promise((resolve) => document.readyState === 'complete' ? resolve() : addEventListener('load', () => resolve()))"
        );

    private static async Task<string> CopyAsync(ILocator button)
    {
        await button.WaitForAsync();
        await LoadedAsync(button.Page);

        // The label changes back after a moment, which a busy machine could miss.
        await button.EvaluateAsync(
            "(button) => { new MutationObserver(() => (button.dataset.said ??= button.textContent.trim())).observe(button, { childList: true, subtree: true }); }"
        );
        await button.ClickAsync();
        await Expect(button).ToHaveAttributeAsync("data-said", "Copied");
        return await button.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }

    /// <summary>Runs a command beside a schema file, as its reader would.</summary>
    private static async Task<string> RunAsync(string command, string sdl = "")
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "schema.graphql"), sdl);
        using var shell = new ChildProcess(
            "bash",
            [],
            folder.Path,
            new Dictionary<string, string?> { ["FNREG_TOKEN"] = TestRegistry.Admin }
        );
        return (await shell.FinishAsync(command)).Output;
    }

    private async Task<IPage> SignInAsync(RegistryClient registry, string address)
    {
        var page = await chromium.OpenAsync(registry.Url);
        await page.GotoAsync(address);
        await Expect(page.GetByLabel("Token")).ToBeFocusedAsync();
        await page.Keyboard.InsertTextAsync(registry.AdminToken);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByLabel("Signed in as")).ToBeVisibleAsync();
        await LoadedAsync(page);
        return page;
    }
}
