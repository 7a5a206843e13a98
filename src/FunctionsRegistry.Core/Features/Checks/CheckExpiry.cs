using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Checks;

/// <summary>
/// Deletes what CI leaves behind once it is older than <c>Registry__CheckRetention</c>: checks, their approvals, and
/// idempotency keys.
/// </summary>
internal sealed class CheckExpiry(
    GraphStore graphs,
    CheckStore checks,
    RequestLog requests,
    IOptions<RegistryOptions> options,
    TimeProvider clock
) : IMaintenanceTask
{
    public async Task RunAsync(CancellationToken cancellation)
    {
        var cutoff = clock.GetUtcNow() - options.Value.CheckRetention;
        await foreach (var target in graphs.AllTargetsAsync().WithCancellation(cancellation))
        {
            await checks.ExpireAsync(target.Id, cutoff);
            await requests.ExpireAsync(target.Id, cutoff);
        }
    }
}
