using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record AppInput(
    TargetReference? Target,
    string AppName,
    string AppVersion,
    ImmutableArray<DocumentInput?>? Documents
);

/// <summary><c>app:create</c>, <c>app:publish</c> and <c>app:retire</c>.</summary>
internal sealed class AppResolvers(HiveTargets targets, AppWorkflow apps)
{
    public async Task<object?> CreateAsync(HiveCall call, AppInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Outcome.OfAsync(async () =>
            new { CreatedAppDeployment = View((await apps.CreateAsync(access, input.AppName, input.AppVersion)).Value) }
        );
    }

    public async Task<object?> UploadAsync(HiveCall call, AppInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Refusals.AnswerAsync(
            async () =>
                await apps.UploadAsync(
                    access,
                    input.AppName,
                    input.AppVersion,
                    new UploadRequest(input.Documents)
                ) switch
                {
                    { Faults: [var first, ..] faults } => new Outcome(
                        null,
                        new HiveError(
                            "These documents are not valid, so none of their batch was stored:"
                                + string.Concat(
                                    faults.Select(fault => $"\n- {fault.Hash ?? $"#{fault.Index}"}: {fault.Message}")
                                ),
                            first
                        )
                    ),
                    var outcome => new Outcome(new { AppDeployment = View(outcome.Deployment) }),
                },
            refusal => new Outcome(null, new HiveError(refusal.Message))
        );
    }

    public async Task<object?> ActivateAsync(HiveCall call, AppInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Outcome.OfAsync(async () =>
        {
            var (deployment, isNew) = await apps.ActivateAsync(
                access,
                input.AppName,
                input.AppVersion,
                call.IdempotencyKey
            );
            return new { ActivatedAppDeployment = View(deployment), IsSkipped = !isNew };
        });
    }

    public async Task<object?> RetireAsync(HiveCall call, AppInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Outcome.OfAsync(async () =>
            new
            {
                RetiredAppDeployment = View(
                    await apps.RetireAsync(access, input.AppName, input.AppVersion, call.IdempotencyKey)
                ),
            }
        );
    }

    private static object View(AppDeployment deployment) =>
        new
        {
            deployment.Id,
            deployment.App.Name,
            deployment.App.Version,
            Status = deployment.Status.ToString().ToLowerInvariant(),
        };
}
