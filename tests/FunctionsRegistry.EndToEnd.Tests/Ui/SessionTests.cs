using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

public sealed class SessionTests
{
    private static readonly (string, string)[] AdminToken = [("token", TestRegistry.Admin)];

    [Fact]
    public async Task The_cookie_is_HttpOnly_SameSite_sealed_and_Secure_behind_https()
    {
        var stranger = new Visitor(await TestRegistry.SharedAsync());

        var plain = (await stranger.PostAsync("/ui/sign-in", "sign-in", AdminToken)).Headers["Set-Cookie"];
        var proxied = (
            await stranger.PostAsync("/ui/sign-in", "sign-in", AdminToken, [("X-Forwarded-Proto", "https")])
        ).Headers["Set-Cookie"];

        Assert.Equal(["max-age=43200", "path=/ui", "samesite=lax", "httponly"], plain.Split("; ")[1..]);
        Assert.Contains("secure", proxied.Split("; "));
        Assert.DoesNotContain(TestRegistry.Admin, plain);
    }

    [Fact]
    public async Task A_session_holds_on_every_instance_until_its_token_or_its_time_ends()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var first = await TestRegistry.StartAsync(new() { FireTriggers = false });
        await using var second = await TestRegistry.StartAsync(
            new()
            {
                Storage = first.Storage,
                FireTriggers = false,
                Clock = clock,
            }
        );
        await using var rotated = await TestRegistry.StartAsync(
            new()
            {
                Storage = first.Storage,
                FireTriggers = false,
                Settings = { ["AdminToken"] = "another-admin-token-now" },
            }
        );
        var target = await first.CreateTargetAsync();
        var token = await target.SendAsync(
            "POST",
            "/tokens",
            new { alias = "a person", permissions = new[] { "read", "manage" } }
        );
        var admin = await Visitor.SignInAsync(first) with { Registry = second };
        var member = await Visitor.SignInAsync(first, token["token"]) with { Registry = second };

        await member.PostAsync($"{target.Pages()}/settings", "save").Expect(303);
        await (member with { Registry = rotated }).GetAsync(target.Pages()).Expect(200);
        await (admin with { Registry = rotated }).GetAsync(target.Pages()).ExpectSignIn();

        await target.SendAsync("DELETE", $"/tokens/{token["id"]}").Expect(204);
        await member.GetAsync(target.Pages()).ExpectSignIn();

        clock.Advance(TimeSpan.FromHours(11));
        await admin.GetAsync(target.Pages()).Expect(200);
        clock.Advance(TimeSpan.FromHours(2));
        await admin.GetAsync(target.Pages()).ExpectSignIn();
    }

    [Fact]
    public async Task A_cookie_that_is_cut_short_or_made_up_is_no_session()
    {
        var admin = await Visitor.SignInAsync(await TestRegistry.SharedAsync());
        var keyId = admin.Cookie.Split('.')[0];

        foreach (
            var cookie in new[]
            {
                $"{keyId}.",
                $"{keyId}.AAAA",
                $"{keyId}.!",
                admin.Cookie[..^8],
                "fnreg_session=a.b",
                $"fnreg_session={TestRegistry.Admin}",
            }
        )
            await (admin with { Cookie = cookie }).GetAsync("/ui").ExpectSignIn();
    }

    [Fact]
    public async Task A_wrong_token_is_explained_and_not_repeated()
    {
        var target = await TestRegistry.NewTargetAsync();
        var key = await target.CdnKeyAsync();

        var page = await new Visitor(target.Registry).PostAsync("/ui/sign-in", "sign-in", ("token", key)).Expect(401);

        Assert.Contains("looks like a CDN token", page.Words());
        Assert.DoesNotContain(key[..20], page.Text);
        Assert.DoesNotContain("Set-Cookie", page.Headers.Keys);
    }

    [Fact]
    public async Task A_report_s_link_comes_back_to_its_page_after_signing_in()
    {
        var target = await TestRegistry.NewTargetAsync();
        var link = new Uri((await target.PublishAsync("type Query { a: Int }"))["url"]!);
        var stranger = new Visitor(target.Registry);

        var signIn = (await stranger.GetAsync(link.AbsoluteUri).Expect(303)).Headers["Location"];

        Assert.Equal(link.AbsolutePath, (await stranger.PostAsync(signIn, "sign-in", AdminToken)).Headers["Location"]);
        Assert.Equal("/ui", (await stranger.GetAsync("/").Expect(302)).Headers["Location"]);
    }

    [Theory]
    [InlineData("https://elsewhere.example/ui/graphs/")]
    [InlineData("//elsewhere.example/ui/graphs/")]
    [InlineData("/ui/graphs/../..//elsewhere.example")]
    [InlineData("/ui/graphs/%2e%2e/%2e%2e/health")]
    [InlineData("/ui/graphs/\\elsewhere.example")]
    [InlineData("/ui/graphs/a\r\nSet-Cookie: a=b")]
    public async Task Signing_in_leads_nowhere_but_the_console(string next)
    {
        var answer = await new Visitor(await TestRegistry.SharedAsync()).PostAsync(
            $"/ui/sign-in?next={Uri.EscapeDataString(next)}",
            "sign-in",
            AdminToken
        );

        Assert.Equal("/ui", answer.Headers["Location"]);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Origin", "null")]
    public async Task A_post_from_another_site_does_nothing_even_with_the_right_key(string header, string value)
    {
        var target = await TestRegistry.NewTargetAsync();
        var admin = await Visitor.SignInAsync(target.Registry);
        var (page, fields) = ($"{target.Pages()}/tokens/registry", new[] { ("alias", "ci"), ("permissions", "read") });

        await admin.PostAsync(page, "create", fields, [(header, value)]).Expect(403);
        await admin.PostAsync("/ui/sign-in", "sign-in", AdminToken, [(header, value)]).Expect(403);
        await (admin with { FormKey = "" }).PostAsync(page, "create", fields).Expect(403);
        await admin.GetAsync($"{page}?do=create&alias=ci&permissions=read&formKey={admin.FormKey}").Expect(200);
        Assert.Empty((await target.GetAsync("/tokens")).Each("items", "alias"));

        await admin
            .PostAsync(page, "create", fields, [("Origin", target.Registry.Url.GetLeftPart(UriPartial.Authority))])
            .Expect(200);
        Assert.Equal(["ci"], (await target.GetAsync("/tokens")).Each("items", "alias"));
    }
}
