using System.Net;
using System.Net.Sockets;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.LocalHost;
using FunctionsRegistry.LocalHost.Azurite;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Cli.Dev;

/// <summary>
/// <c>fnreg dev</c>: storage, then the registry, then the demo, and the same in reverse on the way out.
/// </summary>
internal sealed class DevServer(DataFolder data, TextWriter output)
{
    private const string AdminTokenSetting = "Registry:AdminToken";
    private const string AdminTokenFile = "admin-token";

    private static readonly (string Setting, string File)[] Secrets =
    [
        (AdminTokenSetting, AdminTokenFile),
        ("Registry:EncryptionKey", "encryption-key"),
        ("Registry:ComposeSecret", "compose-secret"),
    ];

    public async Task RunAsync(int port, string? connection, bool loadsDemo, CancellationToken stopping)
    {
        RequireFree(port);
        using var storageLock = connection is null ? data.LockStorage() : null;
        await using var azurite = connection is null
            ? await AzuriteProcess.StartAsync(
                await AzuritePackage.FindOrInstallAsync(output.WriteLine, stopping),
                data.PathOf("azurite"),
                cancellation: stopping
            )
            : null;

        var environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        var settings = Settings(environment, azurite?.ConnectionString() ?? connection!);
        await using var registry = await LocalRegistry.StartAsync(
            new LocalRegistryOptions(port, settings)
            {
                ConfigureServices = services =>
                    services.AddLogging(logging => logging.AddSimpleConsole(console => console.SingleLine = true)),
            }
        );

        // The terminal may be logged, so it is shown how to read the secret and never the secret.
        var adminToken = string.IsNullOrWhiteSpace(environment[AdminTokenSetting])
            ? Shell.ContentsOf(data.PathOf(AdminTokenFile))
            : "$Registry__AdminToken";
        var commands = loadsDemo ? await Demo.LoadAsync(registry.Services, registry.Url, data) : null;
        output.WriteLine(
            $"""

            FunctionsRegistry is ready at {registry.Url.GetLeftPart(
                UriPartial.Authority
            )}. Its data is in {data.FullPath}. Stop it with Ctrl+C.
            The console is at {new Uri(
                registry.Url,
                Routes.Console
            )}. Sign in with the admin token, which is FNREG_TOKEN here:

              export FNREG_URL={registry.Url.GetLeftPart(UriPartial.Authority)}
              export FNREG_TOKEN="{adminToken}"
            {commands}
            """
        );

        await Task.WhenAny(
            Task.Delay(Timeout.Infinite, stopping),
            azurite?.Exited ?? Task.Delay(Timeout.Infinite, stopping)
        );
        if (!stopping.IsCancellationRequested)
            throw new StartupException(
                "Azurite has stopped, so the registry stops too. Start it again; its data is kept."
            );
    }

    /// <summary>Said before the slow steps. Starting the registry checks again.</summary>
    private static void RequireFree(int port)
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, port);
            probe.Start();
        }
        catch (Exception error) when (error is SocketException or ArgumentOutOfRangeException)
        {
            throw LocalRegistry.PortUnavailable(port);
        }
    }

    /// <summary>
    /// Only the registry's own settings are taken from the environment, so storage is never other than the one chosen
    /// here.
    /// </summary>
    private IConfiguration Settings(IConfiguration environment, string connection)
    {
        var settings = environment.GetSection("Registry").AsEnumerable().ToDictionary(StringComparer.OrdinalIgnoreCase);
        settings[StorageConnection.Setting] = connection;
        foreach (var (setting, file) in Secrets.Where(secret => string.IsNullOrWhiteSpace(environment[secret.Setting])))
            settings[setting] = data.Secret(file);
        return new ConfigurationBuilder().AddInMemoryCollection(settings).Build();
    }
}
