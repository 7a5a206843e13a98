using System.Collections;
using System.Text;

namespace FunctionsRegistry.Cli.Running;

/// <summary>All that a command takes from its process, so that a test can run one without starting another.</summary>
internal sealed record Surroundings(
    Stream Input,
    TextWriter Output,
    TextWriter Error,
    IReadOnlyDictionary<string, string> Variables,
    string Folder
)
{
    public bool InputIsTerminal { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether Ctrl+C is meant for this command.</summary>
    public bool OwnsProcess { get; private init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static Surroundings OfProcess()
    {
        // Windows would otherwise write a redirected schema in its console's code page.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        var variables = new Dictionary<string, string>(
            OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
            variables[(string)variable.Key] = (string?)variable.Value ?? "";

        return new Surroundings(
            Console.OpenStandardInput(),
            Console.Out,
            Console.Error,
            variables,
            Environment.CurrentDirectory
        )
        {
            InputIsTerminal = !Console.IsInputRedirected,
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            OwnsProcess = true,
        };
    }

    /// <summary>Trimmed. Blank counts as unset, which is how CI systems pass a secret that they withhold.</summary>
    public string? Variable(string name) =>
        Variables.GetValueOrDefault(name)?.Trim() is { Length: > 0 } value ? value : null;

    public string PathOf(string path) => Path.GetFullPath(path, Folder);
}
