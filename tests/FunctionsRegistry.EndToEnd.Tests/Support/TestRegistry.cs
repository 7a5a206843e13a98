using Azure.Core.Pipeline;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Functions.Triggers;
using FunctionsRegistry.LocalHost;
using FunctionsRegistry.LocalHost.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

internal sealed record RegistrySetup
{
    /// <summary>Null takes an empty account.</summary>
    public string? Storage { get; init; }

    /// <summary>Without their <c>Registry:</c> prefix.</summary>
    public Dictionary<string, string> Settings { get; init; } = [];

    public bool FireTriggers { get; init; } = true;

    public TimeProvider Clock { get; init; } = TimeProvider.System;
}

/// <summary>One instance of the registry, in this process, on Kestrel and Azurite.</summary>
internal sealed class TestRegistry : RegistryClient, IAsyncDisposable
{
    public const string Admin = "admin-token-of-the-tests";
    public const string EncryptionKey = "encryption-key-of-the-tests";
    public const string ComposeSecret = "compose-secret-of-the-tests";

    /// <summary>The shortest duration that a setting takes.</summary>
    public const string Moment = "00:00:00.0000001";

    private static readonly Lazy<Task<TestRegistry>> SharedInstance = new(() => StartAsync());

    private readonly LocalRegistry host;

    private TestRegistry(LocalRegistry host, string storage)
        : base(host.Url, Admin) => (this.host, Storage) = (host, storage);

    public string Storage { get; }

    public StorageProbe Probe => Get<StorageProbe>();

    public TestLog Log => Get<TestLog>();

    /// <summary>For tests that need nothing but graphs of their own. Do not dispose of it.</summary>
    public static Task<TestRegistry> SharedAsync() => SharedInstance.Value;

    /// <summary>A target in a new graph of the shared instance.</summary>
    public static async Task<TestTarget> NewTargetAsync(string kind = "single") =>
        await (await SharedAsync()).CreateTargetAsync(kind);

    public static async Task<TestRegistry> StartAsync(RegistrySetup? setup = null)
    {
        setup ??= new RegistrySetup();
        var storage = setup.Storage ?? await TestStorage.NewAccountAsync();
        var settings = new Dictionary<string, string?>
        {
            [StorageConnection.Setting] = storage,
            ["Registry:AdminToken"] = Admin,
            ["Registry:EncryptionKey"] = EncryptionKey,
            ["Registry:ComposeSecret"] = ComposeSecret,
        };

        // By the real clock, a stall of the machine would pass for an outage, and a test would be served an old value.
        if (setup.Clock == TimeProvider.System)
            settings["Registry:Artifacts:OutageGrace"] = Moment;
        foreach (var (name, value) in setup.Settings)
            settings[$"Registry:{name}"] = value;

        var (probe, log) = (new StorageProbe(), new TestLog());
        var host = await LocalRegistry.StartAsync(
            new LocalRegistryOptions(0, new ConfigurationBuilder().AddInMemoryCollection(settings).Build())
            {
                FireTriggers = setup.FireTriggers,
                ConfigureServices = services =>
                    services
                        .AddSingleton(setup.Clock)
                        .AddSingleton(probe)
                        .AddSingleton<HttpPipelinePolicy>(probe)
                        .AddSingleton(log)
                        .AddSingleton<ILoggerProvider>(log),
            }
        );
        return new TestRegistry(host, storage);
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public Task FireBlobTriggerAsync(TestTarget target, int number) =>
        ActivatorUtilities
            .CreateInstance<VersionTrigger>(host.Services)
            .Run(Get<RegistryStorage>().Container(Containers.Versions).Blob(VersionStore.BlobName(target.Id, number)));

    public Task FireTimerAsync() => TimerTriggerRunner.FireAsync(host.Services, CancellationToken.None);

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
