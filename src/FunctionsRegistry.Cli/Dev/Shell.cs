namespace FunctionsRegistry.Cli.Dev;

/// <summary>Pieces of the commands that are printed for a user to paste.</summary>
internal static class Shell
{
    public static string Quote(string path) =>
        path.All(character => char.IsAsciiLetterOrDigit(character) || character is '/' or '.' or '-' or '_')
            ? path
            : $"'{path.Replace("'", @"'\''")}'";

    public static string ContentsOf(string path) => $"$(cat {Quote(path)})";
}
