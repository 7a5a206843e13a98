using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Core.Features.Policies;

/// <summary>
/// Reads and saves a target's policy. It lives in the target's versions, so the history says who changed it, and no
/// write can slip past a policy that was saved before it.
/// </summary>
internal sealed class PolicyWorkflow(VersionWriter writer, VersionStore versions)
{
    public async Task<Policy> GetAsync(TargetAccess access)
    {
        access.Caller.Require(Permission.Read);
        return (await versions.HeadAsync(access.TargetId))?.Policy ?? Policy.None;
    }

    public async Task<Policy> SaveAsync(TargetAccess access, Policy policy, WriteOptions options)
    {
        access.Caller.Require(Permission.Manage);
        var current = (await versions.HeadAsync(access.TargetId))?.Policy ?? Policy.None;
        if (policy.SaysTheSameAs(current))
            return policy;

        // The author is only what the caller claims, so the history always names the token too.
        var signed = options with
        {
            Author = access.Caller.Signing(options.Author),
            FailOnBreaking = false,
            WhenInvalid = WhenInvalid.Reject,
        };
        var change = new VersionChange(VersionAction.SavePolicy, [], draft => draft with { Policy = policy }, signed)
        {
            Input = policy,
        };
        await writer.WriteAsync(access, change);
        return policy;
    }
}
