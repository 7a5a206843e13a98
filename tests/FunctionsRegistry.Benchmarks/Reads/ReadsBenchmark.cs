using System.Globalization;
using System.Text;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks.Reads;

internal sealed class ReadsBenchmark : IBenchmark
{
    private const double Goal = 0.7;
    private const int Rounds = 5;
    private const int RequestsInRound = 20_000;
    private const string Gzip = "Accept-Encoding: gzip";

    /// <summary>Reads that waited for bcrypt would be a few hundred a second.</summary>
    private const int FewestReadsInFlood = 2_000;

    private const int MostMegabytesInFlood = 400;

    public string Name => "reads";

    public string Summary => "Warm artifact reads against bare Kestrel, and under a flood of wrong keys";

    public async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is ["--bare", var folder])
        {
            await BareServer.RunAsync(folder);
            return 0;
        }

        using var files = new TempFolder();
        await using var registry = await DevProcess.StartAsync();
        var small = await PublishAsync(
            registry.Client,
            "small",
            await File.ReadAllTextAsync(Repository.PathOf("infra/sample/bikeshare.graphql")),
            files
        );
        var large = await PublishAsync(registry.Client, "large", await Node.GitHubSchemaAsync(), files);
        using var bare = new ChildProcess(
            Fnreg.Dotnet,
            [typeof(ReadsBenchmark).Assembly.Location, Name, "--bare", files.Path]
        );
        var barePort = int.Parse(
            (await bare.WaitForOutputAsync(" is ready")).Split(' ')[0],
            CultureInfo.InvariantCulture
        );

        Console.WriteLine(
            $"Requests a second: the median of {Rounds} rounds of {RequestsInRound:N0}, taken in turn. This is the local host, not Azure's."
        );
        var worst = double.MaxValue;
        foreach (var (artifact, status) in new[] { (small, 200), (small, 304), (large, 200) })
        {
            string[] headers =
            [
                Gzip,
                $"X-Hive-CDN-Key: {artifact.Key}",
                .. status == 304 ? [$"If-None-Match: {artifact.ETag}"] : Array.Empty<string>(),
            ];
            var (ours, theirs) = (
                LoadClient.Request(artifact.Path, headers),
                LoadClient.Request($"/{artifact.Name}", headers)
            );
            var length = status == 200 ? artifact.Length : 0;
            var rates = new List<(double Ours, double Bare)>();
            for (var round = artifact == small && status == 200 ? -Rounds : -1; round < Rounds; round++)
            {
                rates.Add(
                    (
                        await LoadClient.RunAsync(
                            registry.Client.Url.Port,
                            () => ours,
                            RequestsInRound,
                            status,
                            length
                        ),
                        await LoadClient.RunAsync(barePort, () => theirs, RequestsInRound, status, length)
                    )
                );
            }

            var (rate, bareRate) = (
                Timing.Median(rates.TakeLast(Rounds).Select(pair => pair.Ours)),
                Timing.Median(rates.TakeLast(Rounds).Select(pair => pair.Bare))
            );
            Console.WriteLine(
                $"  {status}, {length,7:N0} bytes: registry {rate,7:N0}, bare Kestrel {bareRate,7:N0}: {rate / bareRate:P0}, no error"
            );
            worst = Math.Min(worst, rate / bareRate);
        }

        return await SurvivesFloodsAsync(registry, small) && worst >= Goal ? 0 : 1;
    }

    private static async Task<bool> SurvivesFloodsAsync(DevProcess registry, Artifact artifact)
    {
        var survives = true;
        var port = registry.Client.Url.Port;
        var valid = LoadClient.Request(artifact.Path, Gzip, $"X-Hive-CDN-Key: {artifact.Key}");
        var knownId = CdnTokenText.Parse(artifact.Key)!.KeyId;
        foreach (
            var (kind, count, keyId) in new (string, int, Func<Guid>)[]
            {
                ("a known id", 200_000, () => knownId),
                ("unknown ids", 20_000, Guid.NewGuid),
            }
        )
        {
            byte[] Wrong() =>
                LoadClient.Request(
                    artifact.Path,
                    $"X-Hive-CDN-Key: hv2{Convert.ToBase64String(Encoding.ASCII.GetBytes($"{keyId()}:{Guid.NewGuid():N}"))}"
                );
            var flood = LoadClient.RunAsync(port, Wrong, count, 403);
            var rates = new List<double>();
            do rates.Add(await LoadClient.RunAsync(port, () => valid, 4_000, 200, artifact.Length));
            while (!flood.IsCompleted);
            Console.WriteLine(
                $"  Beside {count:N0} wrong keys with {kind} ({await flood:N0} a second): {Timing.Median(rates):N0} valid reads a second; peak memory {registry.PeakMegabytes} MB"
            );
            survives &= Timing.Median(rates) >= FewestReadsInFlood && registry.PeakMegabytes <= MostMegabytesInFlood;
        }

        return survives;
    }

    private static async Task<Artifact> PublishAsync(RegistryClient registry, string name, string sdl, TempFolder files)
    {
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync(sdl).Expect(201);
        var key = await target.CdnKeyAsync();
        var served = await target.FetchAsync("sdl", key, ("Accept-Encoding", "gzip")).Expect(200);
        await File.WriteAllBytesAsync(Path.Combine(files.Path, name), served.Bytes);
        return new Artifact(name, $"/artifacts/v1/{target.Id}/sdl", key, served.Headers["ETag"], served.Bytes.Length);
    }

    private sealed record Artifact(string Name, string Path, string Key, string ETag, int Length);
}
