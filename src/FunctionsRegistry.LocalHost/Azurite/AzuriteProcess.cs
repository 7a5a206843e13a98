using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.LocalHost.Azurite;

/// <summary>
/// A running Azurite on free loopback ports. Disposing of it stops it in the way that saves its data.
/// </summary>
internal sealed partial class AzuriteProcess : IAsyncDisposable
{
    public const string DefaultAccount = "devstoreaccount1";

    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(30);

    private readonly Process process;
    private readonly string key;
    private readonly Dictionary<string, string> endpoints = [];

    private AzuriteProcess(Process process, string key) => (this.process, this.key) = (process, key);

    /// <summary>Completes when Azurite has ended, for whatever reason.</summary>
    public Task Exited => process.WaitForExitAsync();

    /// <param name="accounts">The storage accounts to offer. The default is one.</param>
    /// <param name="options">More of Azurite's own.</param>
    public static async Task<AzuriteProcess> StartAsync(
        string package,
        string dataFolder,
        IEnumerable<string>? accounts = null,
        IEnumerable<string>? options = null,
        CancellationToken cancellation = default
    )
    {
        var launcher = Path.Combine(Directory.CreateDirectory(dataFolder).FullName, "run-azurite.cjs");
        var idFile = Path.Combine(dataFolder, "azurite.pid");
        await WaitForPredecessorAsync(idFile, cancellation);
        await using (var file = File.Create(launcher))
            await typeof(AzuriteProcess)
                .Assembly.GetManifestResourceStream("run-azurite.cjs")!
                .CopyToAsync(file, cancellation);

        // Azurite's own key is public, and would let any program on the machine read the registry's storage.
        var key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        string[] arguments =
        [
            launcher,
            AzuritePackage.EntryPoint(package),
            "--location",
            ".",
            "--silent",
            "--disableTelemetry",
            "--skipApiVersionCheck",
            "--blobHost",
            "127.0.0.1",
            "--blobPort",
            "0",
            "--queueHost",
            "127.0.0.1",
            "--queuePort",
            "0",
            "--tableHost",
            "127.0.0.1",
            "--tablePort",
            "0",
            .. options ?? [],
        ];
        var variable = string.Join(';', (accounts ?? [DefaultAccount]).Select(account => $"{account}:{key}"));
        var azurite = new AzuriteProcess(
            NodeTool.Start("node", arguments, dataFolder, ("AZURITE_ACCOUNTS", variable)),
            key
        );
        try
        {
            await File.WriteAllTextAsync(idFile, $"{azurite.process.Id}", cancellation);
            await azurite.WaitUntilListeningAsync().WaitAsync(StartTimeout, cancellation);
            return azurite;
        }
        catch (Exception error)
        {
            await azurite.DisposeAsync();
            if (error is TimeoutException)
                throw new StartupException(
                    $"Azurite did not start within {StartTimeout.TotalMinutes} minutes. Try again when the machine is less busy."
                );
            throw;
        }
    }

    /// <param name="service">Blob, Queue or Table.</param>
    public string Endpoint(string service) => $"{endpoints[service]}/{DefaultAccount}";

    public string ConnectionString(string account = DefaultAccount) =>
        $"DefaultEndpointsProtocol=http;AccountName={account};AccountKey={key};"
        + string.Concat(endpoints.Select(service => $"{service.Key}Endpoint={service.Value}/{account};"));

    public async ValueTask DisposeAsync()
    {
        try
        {
            process.StandardInput.Close();
            await Exited.WaitAsync(StopTimeout);
        }
        catch (Exception error) when (error is TimeoutException or IOException)
        {
            process.Kill();
        }

        process.Dispose();
    }

    /// <summary>After its parent was killed, an earlier Azurite may still be saving to this folder.</summary>
    private static async Task WaitForPredecessorAsync(string idFile, CancellationToken cancellation)
    {
        try
        {
            using var earlier = Process.GetProcessById(
                int.Parse(await File.ReadAllTextAsync(idFile, cancellation), CultureInfo.InvariantCulture)
            );
            if (earlier.StartTime.ToUniversalTime() < File.GetLastWriteTimeUtc(idFile).AddSeconds(5))
                await earlier.WaitForExitAsync(cancellation).WaitAsync(StopTimeout, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // There was none, it has ended, or its id is another program's by now.
        }
    }

    [GeneratedRegex(@"Azurite (\w+) service is successfully listening at (https?://\S+)")]
    private static partial Regex Listening();

    private async Task WaitUntilListeningAsync()
    {
        var errors = process.StandardError.ReadToEndAsync();
        var output = new StringBuilder();
        while (endpoints.Count < 3)
        {
            var line = await process.StandardOutput.ReadLineAsync()
                ?? throw new StartupException(
                    $"Azurite stopped while starting. It needs Node.js 20 or later. It said:\n{(output + await errors).Trim()}"
                );
            output.AppendLine(line);
            if (Listening().Match(line) is { Success: true } match)
                endpoints[match.Groups[1].Value] = match.Groups[2].Value;
        }

        // A full pipe would block it.
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
    }
}
