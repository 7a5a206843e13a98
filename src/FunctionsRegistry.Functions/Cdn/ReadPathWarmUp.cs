using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>
/// Does what a first artifact read would wait for, while the worker is still starting and greeting its host. Nothing
/// waits for it, and its failures are ignored: the first request meets the same fault, and reports it.
/// </summary>
internal static class ReadPathWarmUp
{
    /// <summary>Loads the hashes, and has the serializer study the served state.</summary>
    public static void LoadCode() =>
        Start(() =>
        {
            var artifacts = new ArtifactSet(
                Guid.Empty,
                1,
                ImmutableSortedDictionary<string, string>.Empty.Add(ArtifactNames.Sdl, "")
            );
            var state = new ServedState("", "")
            {
                Artifacts = artifacts,
                Contracts = ImmutableDictionary<string, ServedContract>.Empty.Add(
                    "",
                    new(Guid.Empty, 0, false, artifacts)
                ),
            };
            StoredJson.Parse<ServedState>(state.ToJson());
            Secrets.Digest(BCrypt.Net.BCrypt.HashPassword("warm", workFactor: 4));
            return Task.CompletedTask;
        });

    /// <summary>One read of a blob that does not exist signs in and opens a connection.</summary>
    public static void Connect(IServiceProvider services) =>
        Start(async () =>
        {
            await services.GetRequiredService<ServedStore>().GetAsync(Guid.Empty);
            services.GetRequiredService<ArtifactEndpoint>();
        });

    /// <summary>On one core this would only take turns with the start, and it measured slower there.</summary>
    private static void Start(Func<Task> work)
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Run(work);
    }
}
