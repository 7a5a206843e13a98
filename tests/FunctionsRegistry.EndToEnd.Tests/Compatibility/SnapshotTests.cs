using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Compatibility;

/// <summary>
/// What any release stored must open in this one. A snapshot is never changed or removed: a new format adds its own.
/// </summary>
public sealed class SnapshotTests
{
    public static TheoryData<int> Formats => [.. Enumerable.Range(1, StoredDocument.CurrentFormat)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Storage_of_an_earlier_release_answers_as_it_did_and_takes_new_work(int format)
    {
        var path = Repository.PathOf($"tests/FunctionsRegistry.EndToEnd.Tests/Compatibility/format-{format}.json.gz");
        if (
            format == StoredDocument.CurrentFormat
            && Environment.GetEnvironmentVariable("FNREG_WRITE_SNAPSHOT") is not null
        )
            (await SnapshotScene.TakeAsync()).Write(path);

        var (snapshot, storage) = (Snapshot.Read(path), await TestStorage.NewAccountAsync());
        await snapshot.LoadIntoAsync(storage);
        await using var registry = await TestRegistry.StartAsync(
            SnapshotScene.Setup with
            {
                Storage = storage,
                Clock = new FakeTimeProvider(snapshot.TakenAt),
            }
        );
        await registry.FireTimerAsync();

        Assert.InRange(snapshot.Reads.Count(read => read.Status == 200), 30, int.MaxValue);
        foreach (var read in snapshot.Reads)
        {
            var answer = await registry
                .SendAsync("GET", read.Path, null, "", (read.Header, read.Token))
                .Expect(read.Status);
            if (read.Body is ['{', '"', ..] or ['[', ..])
                Assert.True(
                    Holds(answer.Json, JsonNode.Parse(read.Body)),
                    $"{read.Path} answered {read.Body} and now answers {answer.Text}"
                );
            else if (read.Status == 200)
                Assert.Equal(read.Body, answer.Text);
        }

        var target = new TestTarget(registry, SnapshotScene.Graph, "production", Guid.Empty);
        await target.PublishAsync(Subgraphs.Both).Expect(200);
        await target.SendAsync("POST", "/versions?revision=r1&service=shipping").Expect(200);
        await target
            .CheckAsync(
                Subgraphs.Service("shipping", Subgraphs.ShippingSdl.Replace("carrier", "depot")),
                "contextId=pr-1"
            )
            .Expect(200);
        await target.PublishAsync(Subgraphs.Service("billing", "type Query { total: Int }"), "wait=true").Expect(201);
        Assert.Matches(
            "(?s)^(?!.*margin).*total",
            (await target.GetAsync("/versions/latest/introspection?contract=public").Expect(200)).Text
        );
    }

    [Fact]
    public async Task Storage_of_a_later_release_is_refused_and_not_misread()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        await registry
            .Get<RegistryStorage>()
            .Container(Containers.Versions)
            .TryCreateAsync($"{target.Id}/1.json", new StoredDocument { Format = StoredDocument.CurrentFormat + 1 });

        await target.PublishAsync("type Query { a: Int }").ExpectProblem(503, "STORAGE_FORMAT_TOO_NEW");
    }

    /// <summary>An answer may have gained properties.</summary>
    private static bool Holds(JsonNode? now, JsonNode? then) =>
        (now, then) switch
        {
            (JsonObject current, JsonObject earlier) => earlier.All(property =>
                Holds(current[property.Key], property.Value)
            ),
            (JsonArray current, JsonArray earlier) => current.Count == earlier.Count
                && current.Zip(earlier).All(pair => Holds(pair.First, pair.Second)),
            _ => JsonNode.DeepEquals(now, then),
        };
}
