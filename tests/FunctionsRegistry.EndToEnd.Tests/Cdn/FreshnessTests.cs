using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Cdn;

/// <summary>A reader that shares nothing but storage with the writer, on a clock that the test moves.</summary>
public sealed class FreshnessTests : IAsyncLifetime
{
    private readonly FakeTimeProvider clock = new(DateTimeOffset.UtcNow);
    private TestRegistry reader = null!;
    private TestTarget written = null!;
    private TestTarget read = null!;
    private Answer token = null!;

    private string Key => token["token"]!;

    public async Task InitializeAsync()
    {
        var writer = await TestRegistry.SharedAsync();
        reader = await TestRegistry.StartAsync(
            new()
            {
                Storage = writer.Storage,
                Clock = clock,
                FireTriggers = false,
            }
        );
        written = await writer.CreateTargetAsync();
        read = written with { Registry = reader };
        await written.PublishAsync("type Query { a: Int }").Expect(201);
        token = await written.CreateCdnTokenAsync();
        await read.FetchAsync("sdl", Key).Expect(200);
    }

    public async Task DisposeAsync() => await reader.DisposeAsync();

    [Fact]
    public async Task A_warm_read_makes_no_storage_call()
    {
        Assert.NotEmpty(reader.Probe.Calls);
        reader.Probe.Calls.Clear();

        await read.FetchAsync("sdl", Key).Expect(200);
        await read.FetchAsync("sdl", Key, ("Accept-Encoding", "gzip")).Expect(200);

        Assert.Empty(reader.Probe.Calls);
    }

    [Fact]
    public async Task A_new_version_is_served_within_two_seconds()
    {
        await written.PublishAsync("type Query { b: Int }").Expect(201);
        Assert.Equal("type Query { b: Int }", await written.FetchSdlAsync("sdl", Key));

        clock.Advance(TimeSpan.FromSeconds(2));

        Assert.Equal("type Query { b: Int }", await read.FetchSdlAsync("sdl", Key));
    }

    [Fact]
    public async Task A_revoked_token_is_refused_within_thirty_seconds()
    {
        await written.FetchAsync("sdl", Key).Expect(200);
        await written.SendAsync("DELETE", $"/cdn-tokens/{token["id"]}").Expect(204);
        await written.FetchAsync("sdl", Key).Expect(403);

        clock.Advance(TimeSpan.FromSeconds(30));

        await read.FetchAsync("sdl", Key).Expect(403);
        await written.SendAsync("DELETE", $"/cdn-tokens/{token["id"]}").ExpectProblem(404, "TOKEN_NOT_FOUND");
    }

    [Fact]
    public async Task During_an_outage_known_tokens_are_served_for_an_hour_and_all_else_is_503()
    {
        var unseen = await written.CdnKeyAsync();
        reader.Probe.TakeDown();
        clock.Advance(TimeSpan.FromMinutes(59));

        await read.FetchAsync("sdl", Key).Expect(200);
        Assert.Equal("no-store", (await read.FetchAsync("introspection", Key).Expect(503)).Headers["Cache-Control"]);
        await read.FetchAsync("sdl", unseen).Expect(503);
        await read.PublishAsync("type Query { b: Int }").ExpectProblem(503, "STORAGE_UNAVAILABLE");
        clock.Advance(TimeSpan.FromMinutes(1));
        await read.FetchAsync("sdl", Key).Expect(503);

        reader.Probe.Restore();
        await read.FetchAsync("sdl", unseen).Expect(200);
        await read.FetchAsync("sdl", Key).Expect(200);
    }
}
