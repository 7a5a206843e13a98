using System.Text.Json;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.EndToEnd.Tests.Support;

namespace FunctionsRegistry.Benchmarks.Usage;

/// <summary>A schema of 200 types, and distinct operations of about 20 fields on it.</summary>
internal static class GeneratedUsage
{
    public const int Clients = 50;
    public const int Days = 30;
    public const int ClientsOfAnOperation = 5;

    private const int Types = 200;
    private const int Fields = 20;

    /// <summary>No operation selects <c>idle</c>.</summary>
    public static string Sdl { get; } =
        $"type Query {{ idle: Int {Join(Types, type => $"thing{type}(id: ID!, where: Filter): Thing{type}")} }}\n"
        + "input Filter { text: String order: Order } enum Order { UP DOWN }\n"
        + Join(Types, type =>
            $"type Thing{type} {{ next: Thing{(type + 1) % Types} {Join(Fields, field => $"field{field}: Int")} }}\n"
        );

    /// <returns>Its text, and its coordinates as Hive's client reports them.</returns>
    public static (string Name, string Text, List<string> Coordinates) Operation(int number)
    {
        var (random, root) = (new Random(number), number % Types);
        List<string> coordinates = [$"Query.thing{root}", $"Query.thing{root}.id", $"Query.thing{root}.id!", "ID"];
        var text = $"query Operation{number}($id: ID!) {{ thing{root}(id: $id) {Selection(root, levels: 3)} }}";
        return ($"Operation{number}", text, coordinates);

        string Selection(int type, int levels)
        {
            List<string> fields = [.. Enumerable.Range(0, 7).Select(_ => $"field{random.Next(Fields)}").Distinct()];
            coordinates.AddRange(fields.Concat(levels > 1 ? ["next"] : []).Select(field => $"Thing{type}.{field}"));
            return $"{{ {string.Join(' ', fields)}{(levels > 1 ? $" next {Selection((type + 1) % Types, levels - 1)}" : "")} }}";
        }
    }

    public static string ClientOf(int operation, int place) => $"client{(operation + (place * 7)) % Clients}";

    /// <summary>Every operation is sent by each of its clients on every day, a few of them far more often than the rest.</summary>
    public static async Task StoreAsync(TestRegistry registry, TestTarget target, int operations, long requests)
    {
        var ingest = registry.Get<IngestWorkflow>();
        var cells = (long)operations * ClientsOfAnOperation * Days;
        var (random, left, cell) = (new Random(1), requests, 0L);
        foreach (var chunk in Enumerable.Range(0, operations).Chunk(10_000))
        {
            var batch = ingest.NewBatch();
            foreach (var number in chunk)
            {
                var (name, text, coordinates) = Operation(number);
                var operation = UsedOperation.Of(name, text, coordinates);
                for (var place = 0; place < ClientsOfAnOperation; place++)
                {
                    var client = UsageClient.Of(ClientOf(number, place), "1.0");
                    for (var day = 0; day < Days; day++)
                    {
                        var remaining = cells - cell++;
                        var drawn =
                            1 + (long)((left - remaining) / (double)remaining * 4 * Math.Pow(random.NextDouble(), 3));
                        var count = remaining == 1 ? left : Math.Min(drawn, left - remaining + 1);
                        batch.Add(operation, client, DateTimeOffset.UtcNow.AddDays(-day), count);
                        left -= count;
                    }
                }
            }

            await ingest.AddAsync(target.Id, chunk[0], batch);
            await registry.FireTimerAsync();
        }
    }

    /// <summary>A report in Hive's format, with one entry for each request, among 200 operations.</summary>
    public static byte[] Report(int seed, int requests, int operations)
    {
        var random = new Random(seed);
        var numbers = Enumerable.Range(0, 200).Select(_ => random.Next(operations)).Distinct().ToList();
        return JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                size = requests,
                map = numbers
                    .Select(Operation)
                    .ToDictionary(
                        operation => operation.Name,
                        operation => new
                        {
                            operation = operation.Text,
                            operationName = operation.Name,
                            fields = operation.Coordinates,
                        }
                    ),
                operations = random
                    .GetItems<int>([.. numbers], requests)
                    .Select(number => new
                    {
                        operationMapKey = $"Operation{number}",
                        timestamp = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
                        execution = new
                        {
                            ok = true,
                            duration = random.Next(50_000_000),
                            errorsTotal = 0,
                        },
                        metadata = new
                        {
                            client = new
                            {
                                name = ClientOf(number, random.Next(ClientsOfAnOperation)),
                                version = "1.0",
                            },
                        },
                    }),
            }
        );
    }

    private static string Join(int count, Func<int, string> item) =>
        string.Join(' ', Enumerable.Range(0, count).Select(item));
}
