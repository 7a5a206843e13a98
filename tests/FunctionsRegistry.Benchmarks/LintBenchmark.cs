using FunctionsRegistry.Schema.Linting;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks;

internal sealed class LintBenchmark : IBenchmark
{
    private const double Goal = 20;
    private const int Runs = 5;

    public string Name => "lint";

    public string Summary => "From the text of GitHub's schema to the findings of every rule, against GraphQL-ESLint";

    public async Task<int> RunAsync(string[] arguments)
    {
        var sdl = await Node.GitHubSchemaAsync();
        var everyRule = new LintSettings(
            LintRules.Names.ToImmutableSortedDictionary(name => name, _ => LintLevel.Warn)
        );
        ImmutableArray<LintFinding> Lint() =>
            SchemaLinter.Lint(LintedSchema.OfSingleSchema(SchemaParser.Parse(sdl).Value!), everyRule);

        var ours = Timing.MedianMilliseconds(Lint, Runs);
        var peer = await Node.CallAsync(
            "schema/eslint.js",
            new
            {
                sdl,
                runs = Runs,
                warmUpMilliseconds = Timing.DefaultWarmUp.TotalMilliseconds,
            }
        );
        var theirs = Timing.Median(peer["times"]!.AsArray().GetValues<double>());

        Console.WriteLine($"FunctionsRegistry  {ours,7:F1} ms  {Lint().Length} findings");
        Console.WriteLine($"GraphQL-ESLint     {theirs,7:F1} ms  {peer["findings"]!.AsArray().Count} findings");
        Console.WriteLine($"{theirs / ours:F1} times faster (goal: {Goal}); median of {Runs} warm runs");
        return theirs / ours >= Goal ? 0 : 1;
    }
}
