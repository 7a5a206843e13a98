using System.Text.Json;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Cli.Running;

/// <summary>Reads the files that are not schemas, in whatever Unicode encoding they were saved.</summary>
internal static class InputFiles
{
    public static async Task<string> ReadTextAsync(this Invocation run, string path)
    {
        var text = SchemaFile.Decode(await run.ReadAsync(path));
        return text.Value ?? throw Fault(path, Refusal.BadRequest(text.Errors[0]));
    }

    public static async Task<JsonElement> ReadJsonAsync(this Invocation run, string path)
    {
        var text = await run.ReadTextAsync(path);
        try
        {
            using var json = ApiJson.Parse(
                string.IsNullOrWhiteSpace(text)
                    ? throw Refusal.BadRequest("INVALID_JSON", "It is empty, and should hold JSON.")
                    : text
            );
            return json.RootElement.Clone();
        }
        catch (Refusal refusal)
        {
            throw Fault(path, refusal);
        }
    }

    /// <summary>The registry's reason for refusing a request's body, said of a file.</summary>
    public static Failure Fault(string path, Refusal refusal) =>
        new(
            ExitCodes.Fault,
            refusal.Code,
            $"{(path == "-" ? "Standard input" : $"`{path}`")}: {refusal.Message.Replace("The body", "It")}"
        );
}
