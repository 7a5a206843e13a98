using System.Diagnostics;
using FunctionsRegistry.Benchmarks.Composition;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.EndToEnd.Tests.Ui;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks.Ui;

internal sealed class ConsoleBenchmark : IBenchmark
{
    private const int GoalMilliseconds = 500;
    private const int Runs = 5;
    private const int Services = 200;
    private const int Versions = 1000;

    public string Name => "console";

    public string Summary => "Each page of the console, with GitHub's schema, and with 200 services and 1,000 versions";

    public async Task<int> RunAsync(string[] arguments)
    {
        await using var registry = await TestRegistry.StartAsync(new RegistrySetup { FireTriggers = false });
        var admin = await Visitor.SignInAsync(registry);
        var slowest = Math.Max(
            await MeasureAsync("GitHub's schema", admin, await LoadGitHubAsync(registry)),
            await MeasureAsync(
                $"{Services} services and {Versions:N0} versions",
                admin,
                await LoadFederationAsync(registry)
            )
        );
        Console.WriteLine($"The slowest warm page takes {slowest:F0} ms (goal: under {GoalMilliseconds}).");
        return slowest < GoalMilliseconds ? 0 : 1;
    }

    private static async Task<Subject> LoadGitHubAsync(TestRegistry registry)
    {
        var (target, sdl) = (await registry.CreateTargetAsync(graph: "github"), await Node.GitHubSchemaAsync());
        await target.PublishAsync(sdl).Expect(201);
        await target
            .SaveContractAsync("partners", new { hideOperations = new[] { "mutation" }, removeUnreachableTypes = true })
            .Expect(201);

        // Renaming a field of several hundred types makes for long diffs and lists.
        await target.PublishAsync(sdl.Replace("totalCount:", "count:"), "wait=true").Expect(201);
        var check = await target.CheckAsync(sdl).Expect(422);
        return new Subject(target, check["checkId"]!, ["/schema/Repository", "/schema/Mutation"]);
    }

    private static async Task<Subject> LoadFederationAsync(TestRegistry registry)
    {
        var (target, services) = (
            await registry.CreateTargetAsync("federation", "company"),
            GeneratedGraph.Of(Services).Services
        );
        await target.PublishAsync(new { services }).Expect(201);
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "public" } }).Expect(201);

        // Composing a thousand times would only measure the composer, so the versions in between are copies.
        var versions = registry.Get<VersionStore>();
        var head = (await versions.HeadAsync(target.Id))!;
        await Batches.ForEachAsync(Enumerable.Range(3, Versions - 3), async number =>
        {
            var copy = head with { Summary = head.Summary with { Id = VersionIds.Create(number), Number = number } };
            await versions.TryCommitAsync(copy);
            await versions.IndexAsync(copy);
        });

        await target
            .PublishAsync(
                new
                {
                    services = services.Select(service =>
                        service with
                        {
                            Sdl = service.Sdl.Replace("detail0(", "summary("),
                        }
                    ),
                },
                "wait=true"
            )
            .Expect(201);
        var check = await target.CheckAsync(new { services }).Expect(422);
        return new Subject(
            target,
            check["checkId"]!,
            [
                "/schema/User",
                "/schema?service=service7",
                "/services",
                "/services/service7",
                $"/versions?cursor={RowKeys.NewestFirst(Versions / 2)}",
                "/versions/latest?view=supergraph",
                "/versions/latest?view=supergraph&contract=partners",
                "/settings/composer",
            ]
        );
    }

    /// <returns>The slowest page's median.</returns>
    private static async Task<double> MeasureAsync(string title, Visitor admin, Subject subject)
    {
        var pages = subject.Target.Pages();
        string[] views =
        [
            "",
            "/schema",
            "/schema?q=e",
            .. subject.OwnViews,
            "/versions",
            "/versions/latest",
            "/versions/latest?view=sdl",
            "/versions/latest?view=sdl&contract=partners",
            "/versions/latest?view=sdl&whole=1",
            "/versions/latest?view=source",
            "/versions/1?view=sdl",
            "/promote?version=1",
            "/checks",
            $"/checks/{subject.Check}",
            $"/checks/{subject.Check}?diff",
            "/contracts",
            "/new-contract",
            "/contracts/partners",
            "/connect",
            "/tokens",
            "/tokens/registry",
            "/settings",
            "/settings/webhooks",
            "/settings/documents",
        ];
        (string Name, Func<Task<Answer>> Load)[] loads =
        [
            ("graphs", () => admin.GetAsync("/ui")),
            ("targets", () => admin.GetAsync($"/ui/graphs/{subject.Target.Graph}")),
            .. views.Select(view =>
                (
                    view == "" ? "overview" : view.Replace(subject.Check, "{id}"),
                    (Func<Task<Answer>>)(() => admin.GetAsync(pages + view))
                )
            ),
            ("live preview of an edit", () =>
                admin.PostAsync(
                    $"{pages}/contracts/partners",
                    "preview",
                    ("view", "effect"),
                    ("excludeMore", $"{Guid.NewGuid()}")
                )
            ),
        ];

        Console.WriteLine($"{title}: the first request, the median of the next {Runs}, and the size of the page");
        var slowest = 0.0;
        foreach (var (name, load) in loads)
        {
            var (times, bytes) = (new List<double>(), 0);
            for (var run = 0; run <= Runs; run++)
            {
                var started = Stopwatch.GetTimestamp();
                bytes = (await load().Expect(200)).Bytes.Length;
                times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            }

            slowest = Math.Max(slowest, Timing.Median(times.Skip(1)));
            Console.WriteLine(
                $"  {name,-52} {times[0],6:F0} ms {Timing.Median(times.Skip(1)),6:F0} ms {bytes / 1000,5} KB"
            );
        }

        return slowest;
    }

    private sealed record Subject(TestTarget Target, string Check, string[] OwnViews);
}
