using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks;

internal sealed class DiffBenchmark : IBenchmark
{
    private const double Goal = 3;
    private const int Runs = 15;

    public string Name => "diff";

    public string Summary => "From two texts of GitHub's schema to their changes, against GraphQL Inspector";

    public async Task<int> RunAsync(string[] arguments)
    {
        var before = await Node.GitHubSchemaAsync();
        var after = SchemaPrinter.Print(Edit(Build(before)));
        ImmutableArray<SchemaChange> Compare() => SchemaDiff.Compare(Build(before), Build(after));

        var ours = Timing.MedianMilliseconds(Compare, Runs);
        var inspector = await Node.CallAsync(
            "schema/time-diff.js",
            new
            {
                before,
                after,
                runs = Runs,
                warmUpMilliseconds = Timing.DefaultWarmUp.TotalMilliseconds,
            }
        );
        var theirs = Timing.Median(inspector["times"]!.AsArray().GetValues<double>());

        var changes = Compare();
        var breaking = changes.Count(change => change.Severity == ChangeSeverity.Breaking);
        Console.WriteLine($"FunctionsRegistry  {ours,7:F1} ms  {changes.Length} changes, {breaking} breaking");
        Console.WriteLine(
            $"GraphQL Inspector  {theirs,7:F1} ms  {inspector["changes"]} changes, {inspector["breaking"]} breaking"
        );
        Console.WriteLine($"{theirs / ours:F1} times faster (goal: {Goal}); median of {Runs} warm runs");
        PrintPhases(before, after);
        return theirs / ours >= Goal && breaking == (int)inspector["breaking"]! ? 0 : 1;
    }

    private static void PrintPhases(string before, string after)
    {
        static double Time<T>(Func<T> phase) => Timing.MedianMilliseconds(phase, Runs, warmUp: TimeSpan.Zero);

        var (document, old, edited) = (SchemaParser.Parse(before).Value!, Build(before), Build(after));
        Console.WriteLine(
            $"Parse one schema: {Time(() => SchemaParser.Parse(before)):F1} ms; merge and validate it: {Time(() => SchemaBuilder.Build(document)):F1} ms; "
                + $"compare two: {Time(() => SchemaDiff.Compare(old, edited)):F1} ms"
        );
    }

    private static SchemaModel Build(string sdl) =>
        SchemaBuilder.Build(sdl) is var built && built.Succeeded
            ? built.Value
            : throw new InvalidOperationException(built.Errors[0].Message);

    /// <summary>
    /// A busy release: one type in ten loses a field and gains one, gains a value, or has its description reworded.
    /// </summary>
    private static SchemaModel Edit(SchemaModel schema) =>
        new(
            schema.Definition,
            schema.Directives,
            [
                .. schema.Types.Select(
                    (type, index) =>
                        type switch
                        {
                            _ when index % 10 != 0 => type,
                            { Kind: TypeKind.Object, Interfaces: [] } => type with
                            {
                                Fields = [.. type.Fields.Skip(1), new("addedField", TypeReference.Named("String"))],
                            },
                            { Kind: TypeKind.Enum } => type with
                            {
                                EnumValues = type.EnumValues.Add(new("ADDED_VALUE")),
                            },
                            _ => type with { Description = "Reworded." },
                        }
                ),
            ]
        );
}
