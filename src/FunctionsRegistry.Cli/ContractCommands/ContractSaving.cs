using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Cli.ContractCommands;

internal static class ContractSaving
{
    /// <summary>Saves a definition. A person at a terminal is first shown what it would expose, and asked.</summary>
    public static async Task<ApiAnswer> SendAsync(
        Invocation run,
        VersionOptions options,
        string path,
        ContractDefinition definition
    )
    {
        var request = new ApiRequest(HttpMethod.Put, path, definition);
        if (run.HasPerson() && !options.AllowsExposure(run))
        {
            var tried = await run.Registry.SendAsync(request.With(("dryRun", true)));
            if (ReportOutput.FindingsOf(tried).Exposures is [_, ..] exposures)
            {
                run.Terminal.Remarks.WriteExposures(exposures);
                request = await run.AgreesAsync("Save it all the same?")
                    ? request.With(("allowExposure", true))
                    : throw Failure.Refused(
                        "NOT_CONFIRMED",
                        "Nothing was saved. Answer y, or pass --allow-exposure, to go ahead."
                    );
            }
        }

        return await options.SendAsync(run, "Saving the contract", request);
    }
}
