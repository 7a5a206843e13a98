using System.Net;
using System.Net.Sockets;

namespace FunctionsRegistry.Testing;

/// <summary>
/// A loopback address that refuses connections. It stays bound, since a port that was let go could be given to another
/// test.
/// </summary>
public sealed class ClosedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ClosedPort() => socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public string Url => $"http://{socket.LocalEndPoint}";

    public void Dispose() => socket.Dispose();
}
