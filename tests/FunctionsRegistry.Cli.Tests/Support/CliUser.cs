using System.Text;
using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>Runs <c>fnreg</c> in this process, with a folder and variables of its own.</summary>
internal sealed class CliUser : IDisposable
{
    private readonly TempFolder folder = new();

    public CliUser() { }

    public CliUser(ICliConnection connection) => Variables = connection.CliVariables();

    public Dictionary<string, string> Variables { get; } = [];

    public string Folder => folder.Path;

    /// <summary>Where commands run, within the folder.</summary>
    public string Subfolder { get; set; } = "";

    public bool HasTerminal { get; set; }

    /// <returns>The name, to pass as an argument.</returns>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return name;
    }

    public string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    public Task<ProcessResult> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    public async Task<ProcessResult> PipeAsync(string input, params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(input));
        var surroundings = new Surroundings(
            bytes,
            output,
            TextWriter.Synchronized(error),
            Variables,
            Path.Combine(Folder, Subfolder)
        )
        {
            InputIsTerminal = HasTerminal,
            OutputIsTerminal = HasTerminal,
            ErrorIsTerminal = HasTerminal,
        };
        var exitCode = await App.RunAsync(arguments, surroundings);
        return new ProcessResult(exitCode, output.ToString(), error.ToString());
    }

    public void Dispose() => folder.Dispose();
}

internal static class CliResults
{
    /// <param name="texts">Each must be in the output or in the remarks.</param>
    public static async Task<ProcessResult> Exits(this Task<ProcessResult> running, int exitCode, params string[] texts)
    {
        var result = await running;
        var printed = result.Output + result.Error;
        Assert.True(result.ExitCode == exitCode, $"Expected exit code {exitCode}, got {result.ExitCode}:\n{printed}");
        foreach (var text in texts)
            Assert.True(printed.Contains(text, StringComparison.Ordinal), $"Expected \"{text}\" in:\n{printed}");
        return result;
    }

    /// <summary>
    /// The lines of the error stream, less the reminders that a command prints when the machine is slow.
    /// </summary>
    public static IEnumerable<string> Remarks(this ProcessResult result) =>
        result
            .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.EndsWith('…'));

    public static JsonNode Json(this ProcessResult result) => JsonNode.Parse(result.Output)!;
}
