using FunctionsRegistry.LocalHost;

namespace FunctionsRegistry.Cli.Tests.Dev;

public sealed class DataFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Registries_that_start_together_both_get_the_secret_that_is_stored()
    {
        var paths = Enumerable.Range(0, 300).Select(round => Path.Combine(folder.Path, $"{round}")).ToList();
        using var together = new Barrier(2);

        var secrets = await Task.WhenAll(StartInEach(paths, together), StartInEach(paths, together));

        Assert.All(secrets, got =>
            Assert.Equal(paths.Select(path => File.ReadAllText(Path.Combine(path, "key"))), got)
        );
    }

    private static Task<List<string>> StartInEach(List<string> paths, Barrier together) =>
        Task.Factory.StartNew(
            () =>
            {
                try
                {
                    return paths.ConvertAll(path =>
                    {
                        var data = new DataFolder(path);
                        together.SignalAndWait();
                        return data.Secret("key");
                    });
                }
                finally
                {
                    together.RemoveParticipant();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
