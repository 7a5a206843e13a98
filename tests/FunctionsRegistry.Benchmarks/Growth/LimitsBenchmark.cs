using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Benchmarks.Growth;

internal sealed class LimitsBenchmark : IBenchmark
{
    /// <summary>Shortens a run: a check repeats the first half of the publish after it.</summary>
    private const string NoCheck = "--no-check";

    /// <summary>Shortens a run: contracts are cut one at a time, so more of them add time and little memory.</summary>
    private const string FewContracts = "--few-contracts";

    private const int Few = 3;

    private static readonly string[] Sizes = ["512", "2048"];

    private static readonly string[] Cases =
    [
        "ordinary",
        "services",
        "subgraph",
        "contracts",
        "contracts-random",
        "refusals",
        "weights",
    ];

    public string Name => "limits";

    public string Summary =>
        $"[512|2048] [CASE...] [{NoCheck}] [{FewContracts}] The largest inputs that an instance accepts, "
        + "beside another target's guard, and how soon larger ones are refused";

    public async Task<int> RunAsync(string[] arguments)
    {
        if (arguments.Except([NoCheck, FewContracts, .. Sizes, .. Cases]).Any())
        {
            await Console.Error.WriteLineAsync(
                $"The sizes are {string.Join(" and ", Sizes)}, and the cases are {string.Join(", ", Cases)}."
            );
            return 2;
        }

        string[] Chosen(string[] all) => all.Any(arguments.Contains) ? [.. all.Where(arguments.Contains)] : all;

        var passed = true;
        foreach (var size in Chosen(Sizes).Select(int.Parse))
        {
            foreach (var name in Chosen(Cases))
            {
                Console.WriteLine($"{name}, at {size} MB");
                passed &= await RunAsync(name, new Instance(new InstanceMemory(size)), arguments);
            }
        }

        return passed ? 0 : 1;
    }

    private static Task<bool> RunAsync(string name, Instance instance, string[] arguments)
    {
        var limits = instance.Limits;
        var bytesForAllContracts = (int)(limits.ContractBytes / limits.Contracts);
        return name switch
        {
            "ordinary" => AcceptsAsync("single", limits.SchemaBytes, OrdinarySchema),
            "services" => AcceptsAsync("federation", limits.TargetBytes, AllServices),
            "subgraph" => AcceptsAsync("federation", limits.SchemaBytes, Subgraph(Inputs.Dense)),
            "contracts" => AcceptsAsync("federation", bytesForAllContracts, Subgraph(Inputs.Ordinary)),
            "contracts-random" => AcceptsAsync("federation", bytesForAllContracts, Subgraph(Inputs.Incompressible)),
            "refusals" => new PastTheLimits(instance).RunAsync(),
            _ => Task.FromResult(Weighing.Run()),
        };

        Task<bool> AcceptsAsync(string kind, int bytes, Body body) =>
            new LargestInput(instance, kind, bytes, body).RunAsync(
                checks: !arguments.Contains(NoCheck),
                mostContracts: arguments.Contains(FewContracts) ? Few : limits.Contracts
            );

        object AllServices(int bytes, int revision, string more) =>
            new { services = Inputs.Services(limits.Services, (bytes / limits.Services) - 200, revision, more) };
    }

    private static string OrdinarySchema(int bytes, int revision, string more) =>
        Inputs.Ordinary(bytes, revision) + more;

    private static Body Subgraph(Func<int, int, string> sdl) =>
        (bytes, revision, more) =>
            new
            {
                service = "a",
                url = "https://a.example",
                sdl = sdl(bytes, revision) + more,
            };
}
