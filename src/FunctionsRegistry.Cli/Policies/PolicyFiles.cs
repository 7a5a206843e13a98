using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Cli.Policies;

internal static class PolicyFiles
{
    public const string Recommended = "recommended";

    public static Option<string?> Option(string description) =>
        new("--policy") { Description = description, HelpName = "recommended|none|FILE" };

    /// <summary>A policy by its name, or from a JSON file.</summary>
    public static async Task<Policy> ReadAsync(Invocation run, string source)
    {
        if (source is Recommended or "none")
            return source == Recommended ? Policy.Recommended : Policy.None;

        if (source != "-" && !Path.Exists(run.Surroundings.PathOf(source)))
            throw Failure.Usage(
                $"There is no file {Names.Quote(source)}. A policy is `{Recommended}`, `none`, or a JSON file."
            );

        var json = await run.ReadJsonAsync(source);
        try
        {
            return PolicyReader.Read(json.GetRawText());
        }
        catch (Refusal refusal)
        {
            throw InputFiles.Fault(source, refusal);
        }
    }
}
