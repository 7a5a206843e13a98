using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FunctionsRegistry.Benchmarks.Reads;

/// <summary>
/// Sends GETs over bare loopback sockets. <c>HttpClient</c> would cost more than the servers do, and hide the
/// difference between them.
/// </summary>
internal static class LoadClient
{
    private const int Connections = 16;

    public static byte[] Request(string path, params string[] headers) =>
        Encoding.ASCII.GetBytes(
            $"GET {path} HTTP/1.1\r\nHost: localhost\r\n{string.Concat(headers.Select(header => $"{header}\r\n"))}\r\n"
        );

    /// <returns>
    /// Requests a second. Throws on an answer with another status or, when a length is given, another length.
    /// </returns>
    public static async Task<double> RunAsync(int port, Func<byte[]> request, int count, int status, int? length = null)
    {
        var started = Stopwatch.GetTimestamp();
        await Task.WhenAll(
            Enumerable
                .Range(0, Connections)
                .Select(async _ =>
                {
                    using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
                    {
                        NoDelay = true,
                    };
                    await socket.ConnectAsync(IPAddress.Loopback, port);
                    var buffer = new byte[256 * 1024];
                    for (var sent = 0; sent < count / Connections; sent++)
                    {
                        await socket.SendAsync(request());
                        var answer = await ReadAnswerAsync(socket, buffer);
                        if (answer.Status != status || answer.Length != (length ?? answer.Length))
                            throw new InvalidOperationException(
                                $"Expected status {status} and {length} bytes, got {answer}."
                            );
                    }
                })
        );
        return count / Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private static async ValueTask<(int Status, int? Length)> ReadAnswerAsync(Socket socket, byte[] buffer)
    {
        int read = 0,
            bodyStart;
        while ((bodyStart = buffer.AsSpan(0, read).IndexOf("\r\n\r\n"u8) + 4) < 4)
            read += await ReceiveAsync(socket, buffer.AsMemory(read));

        var status = Number(buffer.AsSpan("HTTP/1.1 ".Length));
        if (buffer.AsSpan(0, bodyStart).IndexOf("chunked"u8) >= 0)
        {
            while (!buffer.AsSpan(0, read).EndsWith("\r\n0\r\n\r\n"u8))
                read += await ReceiveAsync(socket, buffer.AsMemory(read));
            return (status, null);
        }

        var length = buffer.AsSpan(0, bodyStart).IndexOf("Content-Length: "u8) is >= 0 and var at
            ? Number(buffer.AsSpan(at + "Content-Length: ".Length))
            : 0;
        while (read < bodyStart + length)
            read += await ReceiveAsync(socket, buffer);
        return (status, length);
    }

    private static async ValueTask<int> ReceiveAsync(Socket socket, Memory<byte> into) =>
        await socket.ReceiveAsync(into) is > 0 and var count
            ? count
            : throw new IOException("The server closed the connection.");

    private static int Number(ReadOnlySpan<byte> digits) =>
        Utf8Parser.TryParse(digits, out int number, out _) ? number : throw new IOException("That is not HTTP.");
}
