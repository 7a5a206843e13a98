using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>
/// Hive's CLI prints what it is told into CI logs, so no text that leaves the endpoint may act there.
/// </summary>
internal static class HiveText
{
    /// <summary>A field's value. Only a schema stays as it is, since clients save it and run it.</summary>
    public static object? OfField(string field, object? value) =>
        value is string text && field is not ("sdl" or "supergraph" or "supergraphSdl") ? Safe(text) : value;

    /// <summary>The CLI drops quotes as it prints, which could join the parts of a command.</summary>
    public static string Safe(string text) =>
        text.Replace("'", "").Replace("\"", "") is var unquoted && SafeText.IsSafe(unquoted)
            ? text
            : SafeText.Lines(unquoted);
}
