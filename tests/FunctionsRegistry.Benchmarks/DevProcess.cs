using System.Diagnostics;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks;

/// <summary>
/// The registry as a process of its own, on an empty account, so that its memory can be measured apart.
/// </summary>
internal sealed class DevProcess(ChildProcess process, TempFolder data, RegistryClient client) : IAsyncDisposable
{
    public RegistryClient Client => client;

    public long PeakMegabytes
    {
        get
        {
            using var running = Process.GetProcessById(process.Id);
            return running.PeakWorkingSet64 >> 20;
        }
    }

    public static async Task<DevProcess> StartAsync(
        Dictionary<string, string?>? environment = null,
        string? storage = null
    )
    {
        var data = new TempFolder();
        var process = await Fnreg.StartAsync(
            ["dev", "--port", "0", "--data", data.Path, "--storage", storage ?? await TestStorage.NewAccountAsync()],
            environment
        );
        return new DevProcess(process, data, await Fnreg.ConnectAsync(process, data.Path));
    }

    public async ValueTask DisposeAsync()
    {
        var stopped = await process.StopAsync();
        foreach (
            var line in stopped.Output.Split('\n').Where(line => line.StartsWith("fail:", StringComparison.Ordinal))
        )
            await Console.Error.WriteLineAsync(line[..Math.Min(line.Length, 1500)]);
        process.Dispose();
        data.Dispose();
    }
}
