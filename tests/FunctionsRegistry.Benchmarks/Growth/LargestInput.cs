using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.Benchmarks.Growth;

/// <summary>A publish of so many bytes, and then of some more SDL.</summary>
internal delegate object Body(int bytes, int revision, string more);

/// <summary>
/// Takes one large input through all that a team does with it, while a bystander queries a small guard of another
/// target.
/// </summary>
internal sealed class LargestInput(Instance instance, string kind, int bytes, Body body)
{
    /// <summary>Azure ends an HTTP request after this long.</summary>
    private const int RequestSeconds = 230;

    private const string Query = "graphql?query={__typename}";

    /// <summary>During the last two steps, each asks one of the large guards after another, a second apart.</summary>
    private const int Callers = 4;

    private static readonly TimeSpan BystandersPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BystandersPatience = TimeSpan.FromSeconds(1);

    public async Task<bool> RunAsync(bool checks, int mostContracts)
    {
        var contracts = (int)Math.Min(instance.Limits.ContractBytes / bytes, mostContracts);
        var own = Inputs.OwnFields(contracts);
        var (first, second) = (body(bytes - own.Length, 0, own), body(bytes - own.Length, 1, own));
        await using var registry = await instance.StartAsync();
        var askSmallGuard = await StartBystanderAsync(registry);
        var target = await registry.CreateTargetAsync(kind, contracts);
        var key = await target.CdnKeyAsync();
        Console.WriteLine($"  {bytes / 1048576.0:0.##} MB with {contracts} contracts");

        // The reads come before the second publish, so that it meets full caches.
        var passed = await StepAsync("First publish", () => target.PublishAsync(first), 201);
        passed &= await StepAsync("The trigger's build", AwaitBuildAsync, 200);
        passed &= await StepAsync("Every contract's artifacts and guard", ReadAllAsync, 200);
        passed &= !checks || await StepAsync("Check", () => target.CheckAsync(second), 200, 422);
        passed &= await StepAsync("Second publish, until served", PublishAgainAsync, 201);
        passed &= await StepAsync("The console's contracts and preview", () => WhileQueriedAsync(EditAsync()), 200);
        return passed;

        Task<Answer> AwaitBuildAsync() =>
            Eventually.GetAsync(() => target.FetchAsync("contracts/c0/sdl", key), answer => answer.Status != 404);

        Task<Answer> PublishAgainAsync() => WhileQueriedAsync(target.PublishAsync(second, "wait=true"));

        // Gives the first query that failed, if one did.
        async Task<Answer> WhileQueriedAsync(Task<Answer> work)
        {
            Task<List<TimedAnswer>> CallAsync(int caller) =>
                TimedAnswer.DuringAsync(work, TimeSpan.FromSeconds(1), turn =>
                    target.FetchAsync($"contracts/c{(caller + (turn * Callers)) % contracts}/{Query}", key)
                );

            var byCaller = await Task.WhenAll(Enumerable.Range(0, Callers).Select(CallAsync));
            var queries = byCaller.SelectMany(answers => answers).ToList();
            var slowest = queries.Max(query => query.Took);
            Console.WriteLine(
                $"  {queries.Count} queries of the large guards, the slowest in {slowest.TotalSeconds:N1} s"
            );
            return queries.Find(query => query.Answer.Status != 200)?.Answer ?? await work;
        }

        async Task<Answer> EditAsync()
        {
            var (admin, list) = (await Visitor.SignInAsync(registry.Client), $"{target.Pages()}/contracts");
            foreach (var page in new[] { list, $"{list}/c0" })
                if (await admin.GetAsync(page) is { Status: not 200 } failed)
                    return failed;
            return await admin.PostAsync($"{list}/c0", "preview", ("view", "effect"), ("excludeMore", "c1"));
        }

        async Task<Answer> ReadAllAsync()
        {
            var paths =
                from artifact in new[] { "sdl", "introspection", Query }
                from number in Enumerable.Range(0, contracts)
                select $"contracts/c{number}/{artifact}";
            foreach (var path in paths)
                if (await target.FetchAsync(path, key, ("Accept-Encoding", "gzip")) is { Status: not 200 } failed)
                    return failed;
            return await target.FetchAsync("contracts/c0/introspection", key);
        }

        async Task<bool> StepAsync(string step, Func<Task<Answer>> run, params int[] expected)
        {
            var work = Task.Run(() => TimedAnswer.OfAsync(run));
            var asked = await TimedAnswer.DuringAsync(work, BystandersPause, _ => askSmallGuard());
            var (answer, took) = await work;
            var (slowest, refused) = (asked.Max(query => query.Took), asked.Count(query => query.Answer.Status != 200));
            Console.WriteLine(
                $"  {step}: {answer.Status} in {took.TotalSeconds:N1} s; peak memory {registry.PeakMegabytes} MB; "
                    + $"the bystander's slowest of {asked.Count} in {slowest.TotalMilliseconds:N0} ms, {refused} refused"
            );
            return expected.Contains(answer.Status)
                && took.TotalSeconds < RequestSeconds
                && registry.PeakMegabytes <= instance.Memory.Megabytes
                && slowest < BystandersPatience
                && refused == 0;
        }
    }

    private static async Task<Func<Task<Answer>>> StartBystanderAsync(DevProcess registry)
    {
        var target = await registry.CreateTargetAsync("single", contracts: 1);
        await target.PublishAsync(Inputs.Ordinary(20_000, 0), "wait=true").Expect(201);
        var key = await target.CdnKeyAsync();
        Task<Answer> AskAsync() => target.FetchAsync($"contracts/c0/{Query}", key);
        await AskAsync().Expect(200);
        return AskAsync;
    }
}
