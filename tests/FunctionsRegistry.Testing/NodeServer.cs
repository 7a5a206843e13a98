using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.Testing;

/// <summary>A real server from <c>tests/node</c>, listening on loopback.</summary>
public sealed partial class NodeServer(ChildProcess process, Uri url) : IDisposable
{
    public Uri Url => url;

    /// <summary>Starts a script that prints "Listening at URL now".</summary>
    public static async Task<NodeServer> StartAsync(string script, params string[] arguments) =>
        await ReadyAsync(await Node.StartAsync(script, arguments), " now", printed => new Uri(
            Address().Match(printed).Groups[1].Value
        ));

    /// <summary>
    /// Hive Gateway on the supergraph at a CDN URL. It gets no registry token, which would turn on reporting to Hive.
    /// </summary>
    public static async Task<NodeServer> StartHiveGatewayAsync(string cdnUrl, string key, params string[] more)
    {
        for (var attempt = 1; ; attempt++)
        {
            var port = FreePort();
            string[] arguments =
            [
                "supergraph",
                "--hive-cdn-endpoint",
                cdnUrl,
                "--hive-cdn-key",
                key,
                "--host",
                "127.0.0.1",
                "--port",
                $"{port}",
                "--polling",
                "10s",
                .. more,
            ];
            var process = await Node.StartAsync("node_modules/@graphql-hive/gateway/dist/bin.js", arguments);
            try
            {
                return await ReadyAsync(process, "Listening on", _ => new Uri($"http://127.0.0.1:{port}/graphql"));
            }
            catch (InvalidOperationException error)
                when (attempt < 3 && error.Message.Contains("EADDRINUSE", StringComparison.Ordinal))
            {
                // Another test was given the port in the seconds that the gateway takes to start.
            }
        }
    }

    public void Dispose() => process.Dispose();

    private static async Task<NodeServer> ReadyAsync(ChildProcess process, string sign, Func<string, Uri> address)
    {
        try
        {
            return new NodeServer(process, address(await process.WaitForOutputAsync(sign)));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    [GeneratedRegex(@"Listening at (\S+) now")]
    private static partial Regex Address();
}
