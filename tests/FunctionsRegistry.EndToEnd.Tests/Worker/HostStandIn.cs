using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Reflection;
using System.Text.Json;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace FunctionsRegistry.EndToEnd.Tests.Worker;

/// <summary>
/// The Functions host's end of the gRPC stream that a worker connects to. Messages go in and out as their protobuf
/// JSON.
/// </summary>
internal sealed class HostStandIn : IAsyncDisposable
{
    private const int FrameHeader = 5;

    private static readonly MessageDescriptor Message = (MessageDescriptor)
        Assembly
            .Load("Microsoft.Azure.Functions.Worker.Grpc")
            .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage", throwOnError: true)!
            .GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)!
            .GetValue(null)!;

    private readonly WebApplication app;
    private readonly Channel<byte[]> outgoing = Channel.CreateUnbounded<byte[]>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<JsonNode>> replies = new();
    private Task? started;

    public HostStandIn()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MinRequestBodyDataRate = null;
                kestrel.Limits.MaxRequestBodySize = null;
                kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2);
            });
        app = builder.Build();
        app.Run(ServeStreamAsync);
    }

    public string Url => app.Urls.Single();

    public Task StartAsync() => started ??= app.StartAsync();

    /// <summary>Waits for a message of this kind; for loads and invocations, the one with this id.</summary>
    public Task<JsonNode> ReplyAsync(string kind, string? id = null) =>
        Reply(kind, id).Task.WaitAsync(TimeSpan.FromMinutes(2));

    public void Send(object message)
    {
        var body = JsonParser.Default.Parse(JsonSerializer.Serialize(message), Message).ToByteArray();
        var frame = new byte[FrameHeader + body.Length];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), body.Length);
        body.CopyTo(frame, FrameHeader);
        outgoing.Writer.TryWrite(frame);
    }

    public ValueTask DisposeAsync()
    {
        outgoing.Writer.TryComplete();
        return app.DisposeAsync();
    }

    private TaskCompletionSource<JsonNode> Reply(string kind, string? id) =>
        replies.GetOrAdd($"{kind} {id}", _ => new(TaskCreationOptions.RunContinuationsAsynchronously));

    private async Task ServeStreamAsync(HttpContext context)
    {
        context.Response.ContentType = "application/grpc";
        await context.Response.Body.FlushAsync();
        await Task.WhenAny(ReadAsync(context.Request.Body), WriteAsync(context.Response.Body));
    }

    private async Task WriteAsync(Stream stream)
    {
        await foreach (var frame in outgoing.Reader.ReadAllAsync())
            await stream.WriteAsync(frame);
    }

    private async Task ReadAsync(Stream stream)
    {
        var header = new byte[FrameHeader];
        while (await stream.ReadAtLeastAsync(header, FrameHeader, throwOnEndOfStream: false) == FrameHeader)
        {
            var body = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
            await stream.ReadExactlyAsync(body);
            foreach (
                var (kind, content) in JsonNode
                    .Parse(JsonFormatter.Default.Format(Message.Parser.ParseFrom(body)))!
                    .AsObject()
            )
                if (content is JsonObject reply)
                    Reply(kind, (string?)(reply["invocationId"] ?? reply["functionId"])).TrySetResult(reply);
        }
    }
}
