namespace FunctionsRegistry.Cli.Tests.Support;

internal static class Eventually
{
    /// <summary>Asks until the answer is the wanted one. The limit only ends a test that would hang.</summary>
    public static async Task<T> GetAsync<T>(Func<Task<T>> ask, Func<T, bool> isWanted)
    {
        for (var attempt = 0; ; attempt++)
        {
            var answer = await ask();
            if (isWanted(answer))
                return answer;
            Assert.True(
                attempt < 1200,
                $"The wanted answer never came. The last was {(answer as Answer)?.Text ?? answer?.ToString()}"
            );
            await Task.Delay(100);
        }
    }
}
