using Microsoft.Playwright;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>A test that needs a browser. Without one it is skipped, except in CI, where it fails.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute()
    {
        if (Chromium.Program is null && Programs.MaySkip)
            Skip = Chromium.Missing;
    }
}

/// <summary>The machine's own Chromium, started once for the tests of a class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Missing = "No Chromium was found. Put chromium on PATH, or set FNREG_CHROMIUM to its program.";

    private IPlaywright? playwright;
    private IBrowser? browser;

    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("FNREG_CHROMIUM") is { Length: > 0 } given
            ? given
            : Programs.Find("chromium", "chromium-browser", "google-chrome", "chrome");

    /// <summary>What a page threw, or was refused by its security policy.</summary>
    public List<string> Complaints { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task<IPage> OpenAsync(Uri registry)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Program ?? throw new InvalidOperationException(Missing),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );

        // Only a hang should end a wait, however busy the machine is.
        Assertions.SetDefaultExpectTimeout(30_000);
        var page = await browser.NewPageAsync(
            new() { BaseURL = registry.AbsoluteUri, Permissions = ["clipboard-read", "clipboard-write"] }
        );
        page.SetDefaultTimeout(30_000);
        Complaints.Clear();
        page.PageError += (_, error) => Complaints.Add(error);
        page.Console += (_, message) =>
            Complaints.AddRange(
                message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []
            );
        return page;
    }

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
