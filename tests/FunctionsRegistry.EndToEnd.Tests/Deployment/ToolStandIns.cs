using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

/// <summary>One run of a program by a script.</summary>
/// <param name="Input">Its standard input, when an argument asks for that.</param>
internal sealed record ToolCall(string[] Words, string Input)
{
    /// <summary>The program and its subcommands, up to the first option or path.</summary>
    public string Command =>
        string.Join(
            ' ',
            Words.TakeWhile(word =>
                word.All(letter => char.IsAsciiLetter(letter) || letter == '-') && word is not ['-', ..]
            )
        );

    public string? this[string option] => Words.SkipWhile(word => word != option).ElementAtOrDefault(1);
}

/// <summary>
/// Runs a script with stand-ins first on its PATH. Each hands its call to the test, and prints the test's answer.
/// </summary>
internal static class ToolStandIns
{
    /// <summary>
    /// An answer for a program to hang on, in a child of its own. That prints this if nothing ends it.
    /// </summary>
    public const string Hang = "left hanging";

    /// <summary>Starts an answer that a program prints before it fails.</summary>
    public const string Fail = "failing: ";

    private const string Shim = """
        #!/usr/bin/env bash
        input=
        [[ " $* " != *" @- "* ]] || read -r input
        exec 3<>"/dev/tcp/127.0.0.1/$STAND_IN_PORT"
        printf '%s\n' "$#" "$input" "${0##*/}" "$@" >&3
        read -r status <&3
        [[ $status != hang ]] || (command -p sleep 60; cat <&3)
        cat <&3
        exit "$status"
        """;

    /// <param name="answer">Returns what the program prints, or null for it to fail.</param>
    public static async Task<ProcessResult> RunAsync(
        string[] command,
        string[] tools,
        Func<ToolCall, Task<string?>> answer
    )
    {
        using var folder = new TempFolder();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var environment = new Dictionary<string, string?>
        {
            ["PATH"] = $"{folder.Path}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}",
            ["TMPDIR"] = Directory.CreateDirectory(Path.Combine(folder.Path, "tmp")).FullName,
            ["STAND_IN_PORT"] = $"{((IPEndPoint)listener.LocalEndpoint).Port}",
        };

        // Bash writes them, since a file that this process has had open cannot be run while any child of it is still
        // starting.
        using (
            var install = new ChildProcess(
                "bash",
                ["-c", """cat >shim && chmod +x shim && for tool; do ln -s shim "$tool"; done""", "install", .. tools],
                folder.Path
            )
        )
            (await install.FinishAsync(Shim)).OutputOrThrow();

        using var script = new ChildProcess("bash", command, environment: environment);
        var finished = script.FinishAsync();
        while (listener.AcceptTcpClientAsync() is var next && await Task.WhenAny(next, finished) == next)
        {
            using var client = await next;
            await ServeAsync(client.GetStream(), answer);
        }

        Assert.Empty(Directory.GetFileSystemEntries(environment["TMPDIR"]!));
        return await finished;
    }

    private static async Task ServeAsync(NetworkStream stream, Func<ToolCall, Task<string?>> answer)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var lines = new string[int.Parse((await reader.ReadLineAsync())!, CultureInfo.InvariantCulture) + 2];
        for (var i = 0; i < lines.Length; i++)
            lines[i] = (await reader.ReadLineAsync())!;
        var output = await answer(new ToolCall(lines[1..], lines[0]));
        var fails = output is null || output.StartsWith(Fail, StringComparison.Ordinal);
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"{(fails ? "1" : output == Hang ? "hang" : "0")}\n{output}"));
    }
}
