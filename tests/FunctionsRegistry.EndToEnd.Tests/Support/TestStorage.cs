using FunctionsRegistry.LocalHost.Azurite;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>
/// One Azurite for the whole run, since it is slow to start, with an empty account for each test that wants its own.
/// </summary>
internal static class TestStorage
{
    private const int Accounts = 500;

    private static readonly Lazy<Task<AzuriteProcess>> Azurite = new(StartAsync);
    private static int used;

    public static Task<string> PackageAsync() => Node.PathOfAsync("node_modules/azurite");

    /// <summary>The connection string of an account that nothing has used.</summary>
    public static async Task<string> NewAccountAsync() =>
        (await Azurite.Value).ConnectionString($"account{Interlocked.Increment(ref used)}");

    private static async Task<AzuriteProcess> StartAsync()
    {
        var folder = new TempFolder();
        var azurite = await AzuriteProcess.StartAsync(
            await PackageAsync(),
            folder.Path,
            Enumerable.Range(1, Accounts).Select(number => $"account{number}")
        );
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            azurite.DisposeAsync().AsTask().Wait();
            folder.Dispose();
        };
        return azurite;
    }
}
