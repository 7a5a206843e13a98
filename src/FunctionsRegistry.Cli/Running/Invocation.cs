using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;

namespace FunctionsRegistry.Cli.Running;

/// <summary>One run of a command: what was typed, where to print, and the registry to call.</summary>
internal sealed class Invocation(ParseResult parsed, Surroundings surroundings, CancellationToken cancellation)
    : IDisposable
{
    private RegistryApi? registry;
    private bool hasReadInput;

    public Surroundings Surroundings => surroundings;

    public CancellationToken Cancellation => cancellation;

    public Terminal Terminal { get; } =
        new(
            surroundings,
            Enum.Parse<OutputFormat>(parsed.GetRequiredValue<string>(CommonOptions.FormatName), ignoreCase: true)
        );

    public RegistryApi Registry =>
        registry ??= new RegistryApi(
            RegistryAccess.Read(
                parsed.GetValue<string?>(CommonOptions.RegistryName) ?? surroundings.Variable("FNREG_URL"),
                surroundings.Variable("FNREG_TOKEN")
            ),
            Terminal,
            surroundings.Clock,
            cancellation
        );

    public TargetName Target =>
        TargetName.Parse(
            parsed.GetValue<string?>(CommonOptions.TargetName)
                ?? surroundings.Variable("FNREG_TARGET")
                ?? throw Failure.Usage("Say which target: pass `--target graph/target`, or set FNREG_TARGET.")
        );

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>The value of an option that is required or has a default.</summary>
    public T Required<T>(Option<T> option) => parsed.GetRequiredValue(option);

    public T Required<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>The bytes of a file, or of standard input for <c>-</c>.</summary>
    public async Task<byte[]> ReadAsync(string path)
    {
        if (path == "-")
            return await ReadInputAsync();

        var fullPath = PathOfFile(path);
        return File.Exists(fullPath)
            ? await File.ReadAllBytesAsync(fullPath, cancellation)
            : throw Failure.Usage($"There is no file `{path}` (looked for {fullPath}).");
    }

    public Task WriteAsync(string path, string text)
    {
        var fullPath = PathOfFile(path);
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        return File.WriteAllTextAsync(fullPath, text, cancellation);
    }

    public void Dispose() => registry?.Dispose();

    private string PathOfFile(string path) =>
        path.Length == 0 ? throw Failure.Usage("A file's name is empty. Check the variable that it came from.")
        : Directory.Exists(surroundings.PathOf(path)) ? throw Failure.Usage($"`{path}` is a folder. Name a file.")
        : surroundings.PathOf(path);

    private async Task<byte[]> ReadInputAsync()
    {
        if (hasReadInput)
            throw Failure.Usage(
                "Standard input can be read only once. Use `-` for one argument, and files for the others."
            );
        hasReadInput = true;

        if (surroundings.InputIsTerminal)
            Terminal.Note(
                $"Reading standard input. End it with {(OperatingSystem.IsWindows() ? "Ctrl+Z" : "Ctrl+D")}."
            );
        using var bytes = new MemoryStream();
        await surroundings.Input.CopyToAsync(bytes, cancellation).WaitAsync(cancellation);
        return bytes.ToArray();
    }
}
