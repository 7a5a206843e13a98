using System.Diagnostics;

namespace FunctionsRegistry.Benchmarks.Growth;

internal sealed record TimedAnswer(Answer Answer, TimeSpan Took)
{
    public static async Task<TimedAnswer> OfAsync(Func<Task<Answer>> ask)
    {
        var started = Stopwatch.GetTimestamp();
        return new(await ask(), Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Asks at least once, and again after each pause until the work has ended.</summary>
    public static async Task<List<TimedAnswer>> DuringAsync(Task work, TimeSpan pause, Func<int, Task<Answer>> ask)
    {
        List<TimedAnswer> answers = [];
        do
        {
            answers.Add(await OfAsync(() => ask(answers.Count)));
            await Task.WhenAny(work, Task.Delay(pause));
        } while (!work.IsCompleted);
        return answers;
    }
}
