using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.ContractCommands;

internal static class ContractCommand
{
    public static Command Create() =>
        new("contract", "Cut filtered schemas from a graph, in the registry or on this machine.")
        {
            Set(),
            Revert(),
            List(),
            Show(),
            Delete(),
            Preview(),
            OfflineContractCommands.Build(),
            OfflineContractCommands.Explain(),
        };

    private static Command Set()
    {
        var (name, definition, version) = (NameArgument(), new DefinitionOptions(), new VersionOptions());
        var command = new Command("set", "Create a contract, or replace its whole definition.") { name };
        definition.AddTo(command);
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var answer = await ContractSaving.SendAsync(
                run,
                version,
                PathOf(run, name),
                await definition.ReadAsync(run)
            );
            var exitCode = run.Report(
                answer,
                $"{(answer.IsCreated ? "Created" : "Replaced")} the contract `{answer["name"]}`"
            );
            if (answer.IsCreated)
                run.Terminal.Note(
                    $"To give someone access: fnreg cdn-token create ALIAS --contract {answer["name"]} --target {run.Target}"
                );
            return exitCode;
        });
    }

    private static Command Revert()
    {
        var (name, options) = (NameArgument(), new VersionOptions());
        var version = new Argument<string?>("version")
        {
            Description = "The version whose definition to bring back. Default: the definition before the present one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("revert", "Bring back an earlier definition of a contract.") { name, version };
        options.AddTo(command);
        return command.Runs(async run =>
        {
            var contract = Names.Contract(run.Required(name));
            var (definition, number) = await EarlierDefinitions.FindAsync(run, contract, run.Get(version));
            var answer = await ContractSaving.SendAsync(run, options, PathOf(run, name), definition);
            return run.Report(answer, $"Reverted the contract `{contract}` to its definition in version {number}");
        });
    }

    private static Command List() =>
        new Command("list", "List a target's contracts.")
            .WithTarget()
            .Runs(async run =>
                run.Terminal.List(
                    await run.Registry.ListAsync($"{run.Target.Path}/contracts"),
                    "There is no contract yet. Add one with `fnreg contract set`.",
                    ("Contract", "name"),
                    ("State", "state"),
                    ("Rules", "rules"),
                    ("Includes", "includeTags"),
                    ("Excludes", "excludeTags"),
                    ("CDN URL", "cdnUrl")
                )
            );

    private static Command Show()
    {
        var name = NameArgument();
        return new Command(
            "show",
            "Print a contract's definition. As JSON, it can be edited and given to --definition."
        )
        {
            name,
        }
            .WithTarget()
            .Runs(async run => run.Terminal.Show((await run.Registry.GetAsync(PathOf(run, name))).Json));
    }

    private static Command Delete()
    {
        var (name, yes, version) = (NameArgument(), Confirmation.Option(), new VersionOptions(canExpose: false));
        var command = new Command("delete", "Delete a contract. Its tokens stop working for good.") { name, yes };
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var contract = Names.Contract(run.Required(name));
            await run.ConfirmAsync(
                yes,
                contract,
                $"This deletes the contract `{contract}` of {run.Target}, and ends its tokens for good."
            );
            await version.SendAsync(run, "Deleting the contract", new ApiRequest(HttpMethod.Delete, PathOf(run, name)));
            return run.Terminal.Done(new { Deleted = contract }, $"Deleted the contract `{contract}`.");
        });
    }

    private static Command Preview()
    {
        var (definition, output) = (new DefinitionOptions(), Documents.OutputOption());
        var explain = new Option<bool>("--explain")
        {
            Description = "List what would be hidden, and why, instead of the schema.",
        };
        var command = new Command(
            "preview",
            "Show what a definition would make of a target's schema, and store nothing."
        )
        {
            explain,
            output,
        };
        definition.AddTo(command);
        return command
            .WithTarget()
            .Runs(async run =>
            {
                var request = new ApiRequest(
                    HttpMethod.Post,
                    $"{run.Target.Path}/contract-previews",
                    await definition.ReadAsync(run)
                )
                {
                    Repeatable = true,
                };
                var answer = await run.Registry.SendAsync(request);
                var (sdl, errors, warnings, hidden) = answer.As<ContractPreview>();
                var cut = new CutContract(
                    sdl,
                    [.. errors.Select(error => new PlacedError(error, null))],
                    [.. warnings.Select(warning => new PlacedError(warning, null))]
                );
                return run.Get(explain)
                    ? cut.Explain(run.Terminal, hidden)
                    : await cut.PrintAsync(run, sdl, answer.Json, run.Get(output));
            });
    }

    private static Argument<string> NameArgument() => new("name") { Description = "The contract." };

    private static string PathOf(Invocation run, Argument<string> name) =>
        $"{run.Target.Path}/contracts/{Names.Contract(run.Required(name))}";
}
