using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Contracts.Engine;

namespace FunctionsRegistry.Cli.ContractCommands;

/// <summary>A contract as the registry or this machine cut it, ready to print.</summary>
/// <param name="Sdl">Null when it does not build.</param>
internal sealed record CutContract(
    string? Sdl,
    ImmutableArray<PlacedError> Errors,
    ImmutableArray<PlacedError> Warnings
)
{
    /// <param name="document">The artifact that was asked for.</param>
    public Task<int> PrintAsync(Invocation run, string? document, object json, string? path, bool isJson = false)
    {
        run.Terminal.Remarks.WriteWarnings(Warnings);
        return run.DocumentAsync(document ?? throw new BrokenSchema(Errors), json, path, isJson);
    }

    /// <summary>The reasons are given also for a contract that fails, which is when they are needed most.</summary>
    public int Explain(
        Terminal terminal,
        ImmutableArray<HiddenElement> hidden,
        ImmutableArray<HiddenElement>? visible = null
    )
    {
        terminal.Table(
            new
            {
                Valid = Sdl is not null,
                hidden,
                visible,
                Errors = Errors.Select(error => error.ToJson()),
                Warnings = Warnings.Select(warning => warning.ToJson()),
            },
            ["Element", "Reason"],
            hidden.Concat(visible ?? []).Select(element => new[] { element.Coordinate, element.Reason }),
            "Nothing is hidden."
        );
        terminal.Remarks.WriteWarnings(Warnings);
        terminal.Remarks.WriteErrors(Errors);
        return Sdl is null ? ExitCodes.Refused : ExitCodes.Success;
    }
}
