using System.Text;
using System.Text.Json;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks;

/// <summary>
/// The guard's own work on a request: from the caller's bytes to the upstream's, and from the upstream's back to the
/// caller's.
/// </summary>
internal sealed class GuardBenchmark : IBenchmark
{
    private const double SeenGoal = 0.2;
    private const double NewGoal = 2;

    private const string Operation = """
        query Issues($owner: String!, $name: String!, $states: [IssueState!], $order: IssueOrder) {
          repository(owner: $owner, name: $name) {
            nameWithOwner description stargazerCount visibility
            owner { ...Who }
            issues(first: 20, states: $states, orderBy: $order) {
              totalCount
              pageInfo { hasNextPage endCursor }
              nodes { number title state createdAt author { ...Who } labels(first: 5) { nodes { name color } } comments { totalCount } }
            }
          }
        }
        fragment Who on Actor { login avatarUrl(size: 40) ... on User { name } }
        """;

    public string Name => "guard";

    public string Summary => "The guard's own time for a request, on a contract of GitHub's schema";

    public async Task<int> RunAsync(string[] arguments)
    {
        var document = SchemaParser
            .Parse($"{await Node.GitHubSchemaAsync()}\nextend type SponsorsListing @tag(name: \"internal\")")
            .Value!;
        var definition = new ContractDefinition
        {
            ExcludeTags = ["internal"],
            Cascade = true,
            RemoveUnreachableTypes = true,
        };
        var source = ContractSource.ForSingle(document).Value!;
        var saved = ContractView.Of(ContractEngine.Build(source, definition), definition).Save();
        var guard = new RequestGuard(ContractView.Load(saved));
        var (request, answer) = (Request(Operation), UpstreamAnswer());
        var introspection = Request((string)(await Node.CallAsync("guard/compare-introspection.mjs", "query"))!);
        var fragments = Request(
            $"{{ ...F0 }} {Repeat(40, i => $"fragment F{i} on Query {{ ...F{i + 1} relay {{ ...F{i + 1} }} }}")} fragment F40 on Query {{ __typename }}"
        );
        var aliases = Request($"{{ {Repeat(30_000, i => $"a{i}: viewer {{ login }}")} }}");
        var cycles = Request(
            $"{{ __schema {{ types {{ {Repeat(20, _ => "fields { type { ofType {")} name {new string('}', 63)}"
        );
        var count = 0;

        // The first thing measured would otherwise also pay for the runtime's recompiling.
        Timing.MedianMilliseconds(
            () => Serve(guard, Request($"{Operation} # {count++}"), answer, GuardOutcome.Executed),
            runs: 1,
            TimeSpan.FromSeconds(5)
        );

        Console.WriteLine(
            $"An operation of {Operation.Length} characters, and an answer of {answer.Length} bytes. Medians, in ms:"
        );
        var seen = Report("An operation that it has seen", 2001, () =>
            Serve(guard, request, answer, GuardOutcome.Executed)
        );
        var unseen = Report("A new operation", 2001, () =>
            Serve(guard, Request($"{Operation} # {count++}"), answer, GuardOutcome.Executed)
        );
        Report("Full introspection", 15, () => Serve(guard, introspection, answer, GuardOutcome.Executed));
        Report("Refusing a fragment bomb", 15, () => Serve(guard, fragments, answer, GuardOutcome.Malformed));
        Report("Refusing 30,000 aliases", 15, () => Serve(guard, aliases, answer, GuardOutcome.Malformed));
        Report("Refusing an introspection bomb", 15, () => Serve(guard, cycles, answer, GuardOutcome.Malformed));
        Report("Cutting the contract", 15, () => ContractEngine.Build(source, definition));
        Report("Loading its stored view", 15, () => new RequestGuard(ContractView.Load(saved)));
        Console.WriteLine(
            $"After {count} different operations the cache holds {guard.CacheWeight} of at most {RequestGuard.CacheCapacity} characters."
        );
        return seen < SeenGoal && unseen < NewGoal ? 0 : 1;
    }

    private static double Report<T>(string what, int runs, Func<T> work)
    {
        var median = Timing.MedianMilliseconds(work, runs, TimeSpan.FromSeconds(2));
        Console.WriteLine($"{what,-34}{median,9:0.000}");
        return median;
    }

    private static GuardResponse Serve(RequestGuard guard, byte[] body, byte[] answer, GuardOutcome expected)
    {
        var request = GraphQLRequest.FromJson(body, guard.Limits.MaxDepth).Value!;
        var (admitted, response) = guard.Admit(request.Query!, request, GuardCaller.Anyone);
        if (admitted is not null)
            response =
                admitted.NeedsUpstream && !admitted.UpstreamBody().IsEmpty
                    ? admitted.Complete(answer)
                    : admitted.CompleteLocally();

        var isClean = expected != GuardOutcome.Executed || response?.Body.Span.EndsWith("}}}"u8) == true;
        return response?.Outcome == expected && isClean
            ? response
            : throw new InvalidOperationException(Encoding.UTF8.GetString((response?.Body ?? default).Span));
    }

    private static byte[] Request(string query) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                query,
                variables = new
                {
                    owner = "graphql",
                    name = "graphql-js",
                    states = new[] { "OPEN" },
                    order = new { field = "CREATED_AT", direction = "DESC" },
                },
            }
        );

    private static byte[] UpstreamAnswer()
    {
        var user = new
        {
            login = "octocat",
            avatarUrl = "https://avatars.example/u/1?s=40",
            name = "Octo Cat",
            __typename = "User",
        };
        var issues = Enumerable
            .Range(1, 20)
            .Select(number => new
            {
                number,
                title = $"Something goes wrong in case {number}",
                state = "OPEN",
                createdAt = "2025-01-01T00:00:00Z",
                author = user,
                labels = new
                {
                    nodes = new[]
                    {
                        new { name = "bug", color = "d73a4a" },
                        new { name = "help wanted", color = "008672" },
                    },
                },
                comments = new { totalCount = number },
            });
        var repository = new
        {
            nameWithOwner = "graphql/graphql-js",
            description = "A reference implementation",
            stargazerCount = 20_000,
            visibility = "PUBLIC",
            owner = user,
            issues = new
            {
                totalCount = 200,
                pageInfo = new { hasNextPage = true, endCursor = "Y3Vyc29y" },
                nodes = issues,
            },
        };
        return JsonSerializer.SerializeToUtf8Bytes(new { data = new { repository } });
    }

    private static string Repeat(int count, Func<int, string> text) =>
        string.Join(' ', Enumerable.Range(0, count).Select(text));
}
