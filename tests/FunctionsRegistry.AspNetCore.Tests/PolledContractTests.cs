using System.Net;
using System.Text;
using FunctionsRegistry.AspNetCore.Tests.Servers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.AspNetCore.Tests;

public class PolledContractTests
{
    private const string Narrow = "type Query { name: String broken: String }";
    private const string Wide = "type Query { name: String state: State } enum State { OPEN }";

    private readonly SteppedClock clock = new();

    [Fact]
    public async Task A_file_holds_sdl_or_a_definition_and_is_read_again()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "contract");
            await File.WriteAllTextAsync(path, Narrow, Encoding.Unicode);
            await using var app = await GuardAsync(SchemaView.FromFile(path));
            Assert.False(await ShowsStateAsync(app));
            Assert.DoesNotContain("LabRat", (await app.Client.AskAsync("{ broken }")).Body, StringComparison.Ordinal);

            await File.WriteAllTextAsync(path, """{"hideDirectives": ["admin"]}""");
            Assert.True(await ShowsStateAsync(app));

            await File.WriteAllTextAsync(path, """{"hideDirectivs": ["admin"]}""");
            Assert.True(await ShowsStateAsync(app));
            Assert.Contains("no field", (await app.Client.AskAsync("{ salary }")).Body, StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_registry_is_polled_with_its_etag_and_an_outage_changes_nothing(bool redirects)
    {
        string? served = null;
        List<string> seen = [];
        await using var registry = await TestApp.StartAsync(
            _ => { },
            routes =>
            {
                routes.MapGet("/storage", (HttpRequest request) =>
                    request.Headers.ContainsKey("X-Hive-CDN-Key") ? Results.BadRequest() : Results.Text(served)
                );
                routes.MapGet("/sdl", (HttpContext context) =>
                {
                    seen.Add($"{context.Request.Headers["X-Hive-CDN-Key"]} {context.Request.Headers.IfNoneMatch}");
                    context.Response.Headers.ETag = $"\"{served?.Length}\"";
                    return served is null ? Results.StatusCode(503)
                        : context.Request.Headers.IfNoneMatch == context.Response.Headers.ETag ? Results.StatusCode(304)
                        : redirects ? Results.Redirect("/storage")
                        : Results.Text(served);
                });
            }
        );
        await using var app = await GuardAsync(
            SchemaView.FromRegistry(new Uri(registry.Client.BaseAddress!, "/sdl"), "key")
        );
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await app.Client.AskAsync("{ name }")).Status);

        List<bool> shown = [];
        foreach (var next in new[] { Narrow, Narrow, Wide, null, "not SDL" })
        {
            served = next;
            shown.Add(await ShowsStateAsync(app));
        }

        await app.Client.AskAsync("{ name }");
        Assert.Equal([false, false, true, true, true], shown);
        Assert.Equal(
            [
                "key ",
                "key ",
                $"key \"{Narrow.Length}\"",
                $"key \"{Narrow.Length}\"",
                $"key \"{Wide.Length}\"",
                $"key \"{Wide.Length}\"",
            ],
            seen
        );
    }

    [Fact]
    public void The_token_is_never_sent_in_clear_or_printed()
    {
        Assert.Throws<ArgumentException>(() =>
            SchemaView.FromRegistry(new Uri("http://registry.example/sdl"), "secret")
        );
        Assert.DoesNotContain(
            "secret",
            SchemaView.FromRegistry(new Uri("https://registry.example/sdl"), "secret").ToString(),
            StringComparison.Ordinal
        );
    }

    private Task<TestApp> GuardAsync(SchemaView view) =>
        GraphQLNetServer.StartAsync(
            guard => guard.SelectView = _ => view,
            services => services.AddSingleton<TimeProvider>(clock)
        );

    /// <summary>Asks a minute later, when the guard must look at its contract again before it answers.</summary>
    private async Task<bool> ShowsStateAsync(TestApp app)
    {
        clock.Minutes++;
        var answer = await app.Client.AskAsync("{ __type(name: 'State') { name } }");
        Assert.StartsWith("{'data':", answer.Body, StringComparison.Ordinal);
        return answer.Body.Contains("State", StringComparison.Ordinal);
    }

    private sealed class SteppedClock : TimeProvider
    {
        public int Minutes { get; set; }

        public override long GetTimestamp() => Minutes * 60 * TimestampFrequency;
    }
}
