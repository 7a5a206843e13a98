using System.Text.Json;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Cli.ContractCommands;

/// <summary>Finds a contract's earlier definitions in its target's history.</summary>
internal static class EarlierDefinitions
{
    /// <param name="version">Null finds the last definition that differs from the present one, or from none.</param>
    public static async Task<(ContractDefinition Definition, int Number)> FindAsync(
        Invocation run,
        string contract,
        string? version
    )
    {
        if (version is not null)
        {
            return await InVersionAsync(run, contract, version)
                ?? throw Failure.Refused(
                    "CONTRACT_NOT_FOUND",
                    $"Version {version} has no contract `{contract}`. See `fnreg history`."
                );
        }

        var present = JsonOf((await InVersionAsync(run, contract, VersionReference.Latest))?.Definition);
        var history = (await run.Registry.ListAsync($"{run.Target.Path}/versions")).Select(
            ApiAnswer.Read<VersionSummary>
        );
        foreach (
            var save in history.Where(item =>
                item.Action == VersionAction.SaveContract && item.Subjects.Contains(contract)
            )
        )
        {
            if (
                await InVersionAsync(run, contract, $"{save.Number}") is { } earlier
                && JsonOf(earlier.Definition) != present
            )
                return earlier;
        }

        throw Failure.Refused(
            "NOTHING_TO_ROLL_BACK",
            $"{run.Target} has no earlier definition of `{contract}`. Check the name, or save one with `fnreg contract set`."
        );
    }

    private static async Task<(ContractDefinition Definition, int Number)?> InVersionAsync(
        Invocation run,
        string contract,
        string version
    )
    {
        var answer = await run.Registry.GetAsync(VersionReference.PathOf(run.Target, version));
        return answer.As<VersionView>().Contracts.FirstOrDefault(item => item.Name == contract) is { } found
            ? (found.Definition, answer.As<VersionSummary>().Number)
            : null;
    }

    private static string JsonOf(ContractDefinition? definition) =>
        JsonSerializer.Serialize(definition, ApiJson.Options);
}
