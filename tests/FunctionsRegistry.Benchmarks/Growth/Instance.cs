using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.EndToEnd.Tests.Support;

namespace FunctionsRegistry.Benchmarks.Growth;

/// <summary>An instance of one of Azure's sizes, with the settings that the Bicep gives it.</summary>
internal sealed record Instance(InstanceMemory Memory)
{
    public LimitOptions Limits { get; } = LimitOptions.DefaultsFor(Memory);

    /// <summary>The runtime is told of one core, as on Azure, so it starts as few threads as it would there.</summary>
    public Task<DevProcess> StartAsync() =>
        DevProcess.StartAsync(
            new()
            {
                ["Registry__InstanceMemoryMB"] = $"{Memory.Megabytes}",
                ["DOTNET_GCHeapHardLimit"] = $"0x{Memory.HeapBytes:X}",
                ["DOTNET_PROCESSOR_COUNT"] = "1",
            }
        );
}

internal static class TargetsWithContracts
{
    public static async Task<TestTarget> CreateTargetAsync(this DevProcess registry, string kind, int contracts)
    {
        var target = await registry.Client.CreateTargetAsync(kind);
        for (var number = 0; number < contracts; number++)
            await target
                .SaveContractAsync($"c{number}", new { excludeTags = new[] { "internal", $"c{number}" } })
                .Expect(201);
        return target;
    }
}
