using FunctionsRegistry.Schema;

namespace FunctionsRegistry.AspNetCore.Views;

/// <summary>A view cannot be built. The message is for the server's owner, never for a caller.</summary>
internal sealed class ViewException(string message) : InvalidOperationException(message)
{
    public ViewException(string what, ImmutableArray<Diagnostic> errors)
        : this($"{what}:{string.Concat(errors.Select(OnItsOwnLine))}") { }

    private static string OnItsOwnLine(Diagnostic error) =>
        error.Line is { } line ? $"\n{error.Message} (line {line})" : $"\n{error.Message}";
}
