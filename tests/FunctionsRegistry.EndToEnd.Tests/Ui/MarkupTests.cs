using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

public sealed partial class MarkupTests
{
    [Fact]
    public async Task HTML_in_a_description_alias_or_commit_stays_text_on_every_page()
    {
        var site = await Site.SharedAsync();
        var admin = await Visitor.SignInAsync(site.Target.Registry);

        foreach (var address in site.Addresses)
            AssertInert(await admin.GetAsync(address).Expect(200));
        AssertInert(
            await admin.GetAsync($"{site.Target.Pages()}/schema/{Uri.EscapeDataString(Site.Markup)}").Expect(404)
        );
        AssertInert(
            await admin
                .PostAsync(
                    $"{site.Target.Pages()}/new-contract",
                    "preview",
                    ("name", Site.Markup),
                    ("find", Site.Markup),
                    ("hideDirectives", Site.Markup)
                )
                .Expect(200)
        );

        // It is shown, and not dropped.
        foreach (var page in new[] { "/schema/Query", "/tokens", "/tokens/registry", $"/checks/{site.FailedCheck}" })
            Assert.Contains(Site.Markup, await admin.ReadAsync(site.Target.Pages() + page));
        Assert.Contains(Site.Markup[..72], await admin.ReadAsync($"{site.Target.Pages()}/versions"));
    }

    [Fact]
    public async Task Assets_need_no_session_and_are_kept_only_under_their_own_edition()
    {
        var stranger = new Visitor(await TestRegistry.SharedAsync());
        var script = ScriptAddress().Match((await stranger.GetAsync("/ui/sign-in")).Text).Groups[1].Value;

        Assert.Contains("immutable", (await stranger.GetAsync(script).Expect(200)).Headers["Cache-Control"]);
        Assert.Equal(
            "no-store",
            (await stranger.GetAsync("/ui/assets/another/console.js").Expect(200)).Headers["Cache-Control"]
        );
        await stranger.GetAsync("/ui/assets/another/nothing.js").Expect(404);
    }

    private static void AssertInert(Answer page)
    {
        Assert.DoesNotMatch("<img src=x|<script>|<style|<[^>\"]*(\"[^\"]*\"[^>\"]*)*\\s(on\\w+|style)=", page.Text);
        Assert.StartsWith(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            page.Headers["Content-Security-Policy"]
        );
        Assert.Contains("frame-ancestors 'none'", page.Headers["Content-Security-Policy"]);
        Assert.Equal("no-store", page.Headers["Cache-Control"]);
    }

    [GeneratedRegex("<script [^>]*src=\"([^\"]+)\"")]
    private static partial Regex ScriptAddress();
}
