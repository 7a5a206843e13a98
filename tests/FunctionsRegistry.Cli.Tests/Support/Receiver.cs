using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>
/// A loopback server for the registry's outbound calls. It keeps each request, and answers as the test says.
/// </summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly WebApplication app;

    private Receiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(async context =>
        {
            var body = await BinaryData.FromStreamAsync(context.Request.Body);
            var headers = context.Request.Headers.ToImmutableDictionary(
                header => header.Key,
                header => header.Value.ToString(),
                StringComparer.OrdinalIgnoreCase
            );
            var respond = Respond;
            Requests.Enqueue(new Answer(0, body.ToArray(), headers));
            await respond(context);
        });
    }

    public string Url => app.Urls.Single();

    /// <summary>The bodies and headers that have arrived.</summary>
    public ConcurrentQueue<Answer> Requests { get; } = new();

    public RequestDelegate Respond { get; set; } = With(200);

    public static RequestDelegate Never => context => Task.Delay(Timeout.Infinite, context.RequestAborted);

    public static RequestDelegate With(int status, string body = "") =>
        async context =>
        {
            context.Response.StatusCode = status;
            context.Response.Headers.Location = "/elsewhere";
            await context.Response.WriteAsync(body);
        };

    public static async Task<Receiver> StartAsync()
    {
        var receiver = new Receiver();
        await receiver.app.StartAsync();
        return receiver;
    }

    public Task<Answer[]> WaitForAsync(int count) =>
        Eventually.GetAsync(() => Task.FromResult(Requests.ToArray()), requests => requests.Length >= count);

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
