using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.Benchmarks.Growth;

internal sealed class LimitsBenchmark : IBenchmark
{
    private const int MemoryCapMegabytes = 1536;

    /// <summary>Azure ends an HTTP request after this long.</summary>
    private const int RequestSeconds = 230;

    /// <summary>Shortens a run: a check repeats the first half of the publish after it.</summary>
    private const string NoCheck = "--no-check";

    private const string Query = "graphql?query={__typename}";

    /// <summary>During the last two steps, each asks one contract's guard after another, a second apart.</summary>
    private const int Callers = 4;

    private static readonly LimitOptions Limits = new();

    /// <summary>The largest schema that can have the most contracts.</summary>
    private static readonly int BytesForAllContracts = (int)(Limits.ContractBytes / Limits.Contracts);

    /// <summary>In a container, .NET gives its heap three quarters of the memory.</summary>
    private static readonly Dictionary<string, string?> Capped = new()
    {
        ["DOTNET_GCHeapHardLimit"] = $"{(MemoryCapMegabytes * 3L / 4) << 20:X}",
    };

    private static readonly ImmutableArray<(string Name, Func<bool, Task<bool>> RunAsync)> Cases =
    [
        ("ordinary", checks =>
            AcceptsAsync(checks, "single", Limits.SchemaBytes, (bytes, revision, more) =>
                Inputs.Ordinary(bytes, revision) + more
            )
        ),
        ("services", checks => AcceptsAsync(checks, "federation", Limits.TargetBytes, AllServices)),
        ("subgraph", checks => AcceptsAsync(checks, "federation", Limits.SchemaBytes, Subgraph(Inputs.Dense))),
        ("contracts", checks => AcceptsAsync(checks, "federation", BytesForAllContracts, Subgraph(Inputs.Ordinary))),
        ("contracts-random", checks =>
            AcceptsAsync(checks, "federation", BytesForAllContracts, Subgraph(Inputs.Incompressible))
        ),
        ("refusals", _ => RefusesAsync()),
    ];

    /// <summary>A publish of so many bytes, and then of some more SDL.</summary>
    private delegate object Body(int bytes, int revision, string more);

    public string Name => "limits";

    public string Summary =>
        "[CASE...] [--no-check] The largest accepted inputs with their most contracts under a 1.5 GB cap, and how soon larger ones are refused";

    public async Task<int> RunAsync(string[] arguments)
    {
        var chosen = arguments.Except([NoCheck]).ToList();
        if (chosen.Except(Cases.Select(known => known.Name)).Any())
        {
            await Console.Error.WriteLineAsync(
                $"The cases are {string.Join(", ", Cases.Select(known => known.Name))}."
            );
            return 2;
        }

        var passed = true;
        foreach (var (name, run) in Cases.Where(known => chosen.Count == 0 || chosen.Contains(known.Name)))
        {
            Console.WriteLine(name);
            passed &= await run(!arguments.Contains(NoCheck));
        }

        return passed ? 0 : 1;
    }

    private static Body Subgraph(Func<int, int, string> sdl) =>
        (bytes, revision, more) =>
            new
            {
                service = "a",
                url = "https://a.example",
                sdl = sdl(bytes, revision) + more,
            };

    private static object AllServices(int bytes, int revision, string more) =>
        new { services = Inputs.Services(Limits.Services, bytes / Limits.Services - 200, revision, more) };

    private static async Task<TestTarget> CreateTargetAsync(DevProcess registry, string kind, int contracts)
    {
        var target = await registry.Client.CreateTargetAsync(kind);
        for (var number = 0; number < contracts; number++)
            await target
                .SaveContractAsync($"c{number}", new { excludeTags = new[] { "internal", $"c{number}" } })
                .Expect(201);
        return target;
    }

    /// <summary>The reads come before the second publish, so that it meets full caches.</summary>
    private static async Task<bool> AcceptsAsync(bool checks, string kind, int bytes, Body body)
    {
        var contracts = (int)Math.Min(Limits.ContractBytes / bytes, Limits.Contracts);
        var own = Inputs.OwnFields(contracts);
        var (first, second) = (body(bytes - own.Length, 0, own), body(bytes - own.Length, 1, own));
        await using var registry = await DevProcess.StartAsync(Capped);
        var target = await CreateTargetAsync(registry, kind, contracts);
        var key = await target.CdnKeyAsync();
        Console.WriteLine($"  {bytes / 1048576.0:0.#} MB with {contracts} contracts");

        return await StepAsync("First publish", () => target.PublishAsync(first), 201)
            && await StepAsync(
                "The trigger's build",
                () =>
                    Eventually.GetAsync(
                        () => target.FetchAsync("contracts/c0/sdl", key),
                        answer => answer.Status != 404
                    ),
                200
            )
            && await StepAsync("Every contract's artifacts and guard", ReadAllAsync, 200)
            && (!checks || await StepAsync("Check", () => target.CheckAsync(second), 200, 422))
            && await StepAsync(
                "Second publish, until served",
                () => WhileQueriedAsync(target.PublishAsync(second, "wait=true")),
                201
            )
            && await StepAsync(
                "The console's list of contracts, editor and preview",
                () => WhileQueriedAsync(EditAsync()),
                200
            );

        // Gives the first query that failed, if one did. A guard that is too large to load beside the work may say
        // BUSY.
        async Task<Answer> WhileQueriedAsync(Task<Answer> work)
        {
            var queries = new ConcurrentQueue<(Answer Answer, TimeSpan Took)>();
            await Task.WhenAll(
                Enumerable
                    .Range(0, Callers)
                    .Select(async caller =>
                    {
                        for (var number = caller; !work.IsCompleted; number += Callers)
                        {
                            queries.Enqueue(
                                await TimeAsync(() =>
                                    target.FetchAsync($"contracts/c{number % contracts}/{Query}", key)
                                )
                            );
                            await Task.WhenAny(work, Task.Delay(TimeSpan.FromSeconds(1)));
                        }
                    })
            );
            var refused = queries.Select(query => query.Answer).Where(answer => answer.Status != 200).ToList();
            Console.WriteLine(
                $"  {queries.Count} queries, {refused.Count} refused, the slowest in {queries.Max(query => query.Took).TotalSeconds:N1} s"
            );
            return refused.FirstOrDefault(answer => answer["code"] != "BUSY", await work);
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
            foreach (var artifact in new[] { "sdl", "introspection", Query })
                for (var number = 0; number < contracts; number++)
                    if (
                        await target.FetchAsync($"contracts/c{number}/{artifact}", key, ("Accept-Encoding", "gzip")) is
                        { Status: not 200 } failed
                    )
                        return failed;
            return await target.FetchAsync("contracts/c0/introspection", key);
        }

        async Task<bool> StepAsync(string step, Func<Task<Answer>> run, params int[] expected)
        {
            var (answer, took) = await TimeAsync(run);
            Console.WriteLine(
                $"  {step}: {answer.Status} in {took.TotalSeconds:N1} s; peak memory {registry.PeakMegabytes} MB"
            );
            return expected.Contains(answer.Status)
                && took.TotalSeconds < RequestSeconds
                && registry.PeakMegabytes <= MemoryCapMegabytes;
        }
    }

    private static async Task<bool> RefusesAsync()
    {
        await using var registry = await DevProcess.StartAsync(Capped);
        var target = await CreateTargetAsync(registry, "federation", Limits.Contracts);
        var (schema, request, nested) = (
            Inputs.Ordinary(Limits.SchemaBytes + 1000, 0),
            new byte[Limits.RequestBytes + 1],
            $"type Query {{ a: {new string('[', 1_000_000)}"
        );
        var (together, largest) = (
            JsonSerializer.SerializeToUtf8Bytes(
                new { services = Inputs.Services(4, Limits.TargetBytes / 4 + 1000, 0) }
            ),
            Inputs.Dense(Limits.SchemaBytes, 0)
        );
        (string Limit, Func<Task<Answer>> Exceed)[] cases =
        [
            ("SchemaBytes", () => target.PublishAsync(schema, "service=a")),
            ("RequestBytes", () => target.PublishAsync(request, "service=a")),
            ("TargetBytes", () => target.PublishAsync(together)),
            ("ContractBytes", () => target.PublishAsync(largest, "service=a&url=https://a.example")),
            ("Services", () => target.PublishAsync(new { services = Inputs.Services(Limits.Services + 1, 3_000, 0) })),
            ("Contracts", () => target.SaveContractAsync("more", new { excludeTags = new[] { "internal" } })),
            ("levels", () => target.PublishAsync(nested, "service=a")),
        ];

        var passed = true;
        foreach (var (limit, exceed) in cases)
        {
            var (answer, took) = await TimeAsync(exceed);
            Console.WriteLine(
                $"  Past the limit on {limit}: {answer.Status} {answer["code"]} in {took.TotalMilliseconds:N0} ms"
            );
            passed &=
                answer["code"] == "LIMIT_EXCEEDED"
                && answer["detail"]!.Contains(limit, StringComparison.Ordinal)
                && took.TotalSeconds < 1;
        }

        return await RefusesOperationsAsync(registry) && passed;
    }

    private static async Task<bool> RefusesOperationsAsync(DevProcess registry)
    {
        var target = await registry.Client.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        var key = await target.CdnKeyAsync();
        var passed = true;
        foreach (
            var (limit, selections) in new[]
            {
                ("OperationBytes", "a".PadRight(Limits.OperationBytes)),
                ("Selections", string.Join(' ', Enumerable.Repeat("a", Limits.Selections + 1))),
                (
                    "Aliases",
                    string.Join(' ', Enumerable.Range(0, Limits.Aliases + 1).Select(number => $"a{number}: a"))
                ),
            }
        )
        {
            var (answer, took) = await TimeAsync(() =>
                registry.Client.SendAsync(
                    "POST",
                    $"/artifacts/v1/{target.Id}/graphql",
                    new { query = $"{{{selections}}}" },
                    headers: ("X-Hive-CDN-Key", key)
                )
            );
            Console.WriteLine($"  Past the limit on {limit}: {answer.Status} in {took.TotalMilliseconds:N0} ms");
            passed &= answer.Text.Contains("LIMIT_EXCEEDED", StringComparison.Ordinal) && took.TotalSeconds < 1;
        }

        return passed;
    }

    private static async Task<(Answer Answer, TimeSpan Took)> TimeAsync(Func<Task<Answer>> run)
    {
        var started = Stopwatch.GetTimestamp();
        return (await run(), Stopwatch.GetElapsedTime(started));
    }
}
