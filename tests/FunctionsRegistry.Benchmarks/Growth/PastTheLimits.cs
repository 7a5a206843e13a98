using System.Text.Json;
using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Benchmarks.Growth;

/// <summary>Goes past each limit on sizes, counts and nesting, and expects a refusal within a second.</summary>
internal sealed class PastTheLimits(Instance instance)
{
    private LimitOptions Limits => instance.Limits;

    public async Task<bool> RunAsync()
    {
        await using var registry = await instance.StartAsync();
        var target = await registry.CreateTargetAsync("federation", Limits.Contracts);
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
            var (answer, took) = await TimedAnswer.OfAsync(exceed);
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

    private async Task<bool> RefusesOperationsAsync(DevProcess registry)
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
            var (answer, took) = await TimedAnswer.OfAsync(() =>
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
}
