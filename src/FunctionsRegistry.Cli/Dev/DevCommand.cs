using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.LocalHost;

namespace FunctionsRegistry.Cli.Dev;

internal static class DevCommand
{
    public static Command Create()
    {
        var port = new Option<int>("--port")
        {
            Description = "The port on 127.0.0.1; 0 takes a free one.",
            DefaultValueFactory = _ => 7071,
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder for storage and generated secrets.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".fnreg",
        };
        var storage = new Option<string?>("--storage")
        {
            Description = "Use this storage account or running Azurite instead of starting one.",
            HelpName = "CONNECTION",
        };
        var demo = new Option<bool>("--demo") { Description = "Load sample graphs and print commands to try." };

        return new Command("dev", "Run the whole registry on this machine.") { port, data, storage, demo }.Runs(
            async run =>
            {
                try
                {
                    await new DevServer(
                        new DataFolder(run.Surroundings.PathOf(run.Required(data))),
                        run.Surroundings.Output
                    ).RunAsync(run.Get(port), run.Get(storage), run.Get(demo), run.Cancellation);
                }
                catch (OperationCanceledException) when (run.Cancellation.IsCancellationRequested)
                {
                    // Ctrl+C is how it is meant to end.
                }
                catch (StartupException error)
                {
                    throw new Failure(ExitCodes.Fault, "STARTUP", error.Message);
                }

                return ExitCodes.Success;
            }
        );
    }
}
