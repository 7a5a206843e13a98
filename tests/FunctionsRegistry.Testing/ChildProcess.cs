using System.Diagnostics;
using System.Text;

namespace FunctionsRegistry.Testing;

public sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    /// <summary>The standard output of a command that had to succeed.</summary>
    public string OutputOrThrow() =>
        ExitCode == 0
            ? Output
            : throw new InvalidOperationException($"The command exited with {ExitCode}:\n{Output}\n{Error}");
}

/// <summary>A program that a test started. Disposing of it ends the program and its children.</summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task drained;

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        string? folder = null,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? ImmutableDictionary<string, string?>.Empty)
            start.Environment[name] = value;

        process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        drained = Task.WhenAll(DrainAsync(process.StandardOutput, output), DrainAsync(process.StandardError, error));
    }

    public int Id => process.Id;

    public string Output => Snapshot(output);

    public string Error => Snapshot(error);

    /// <summary>Gives the program its whole input and waits for it to end.</summary>
    public async Task<ProcessResult> FinishAsync(string input = "")
    {
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await Task.WhenAll(process.WaitForExitAsync(), drained).WaitAsync(Patience);
        return new ProcessResult(process.ExitCode, Output, Error);
    }

    /// <summary>Waits until the program has printed the text, and returns all that it has printed.</summary>
    public async Task<string> WaitForOutputAsync(string text)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var ended = drained.IsCompleted;
            var printed = Output + Error;
            if (printed.Contains(text, StringComparison.Ordinal))
                return printed;
            if (ended || waited.Elapsed > Patience)
                throw new InvalidOperationException($"The program never printed \"{text}\":\n{printed}");
            await Task.Delay(50);
        }
    }

    /// <summary>
    /// Asks the program to stop as a service manager would, and waits for it. Windows has no such request, so there it
    /// is killed.
    /// </summary>
    public async Task<ProcessResult> StopAsync()
    {
        if (OperatingSystem.IsWindows())
            return await KillAsync();

        using var signal = new ChildProcess("sh", ["-c", $"kill -TERM {Id}"]);
        await signal.FinishAsync();
        return await FinishAsync();
    }

    /// <summary>Ends the program at once, and leaves its children to themselves.</summary>
    public Task<ProcessResult> KillAsync()
    {
        process.Kill();
        return FinishAsync();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static async Task DrainAsync(StreamReader stream, StringBuilder into)
    {
        var buffer = new char[16 * 1024];
        while (await stream.ReadAsync(buffer) is > 0 and var count)
            lock (into)
                into.Append(buffer, 0, count);
    }

    private static string Snapshot(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
