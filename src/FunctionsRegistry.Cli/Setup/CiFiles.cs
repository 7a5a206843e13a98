using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Output;

namespace FunctionsRegistry.Cli.Setup;

/// <summary>The templates of <c>infra/ci</c>, with their settings filled in.</summary>
internal static partial class CiFiles
{
    public const string GitHub = "github";
    public const string Azure = "azure";

    public static ImmutableArray<(string Path, string Text)> For(string system, CiSettings settings) =>
        system == GitHub
            ?
            [
                (
                    $".github/workflows/schema{(settings.Service is "" ? "" : $"-{settings.Service}")}.yml",
                    Filled("github-actions.yml", settings)
                ),
            ]
            :
            [
                (".azure-pipelines/schema.yml", Filled("azure-pipelines.yml", settings)),
                (".azure-pipelines/schema-steps.yml", EmbeddedFiles.CiTemplate("schema-steps.yml")),
            ];

    /// <summary>What to add by hand when the pipeline's file is there for another target or service.</summary>
    public static string Addition(string system, string path, CiSettings settings)
    {
        if (system == Azure)
        {
            var pipeline = Filled("azure-pipelines.yml", settings);
            return $"Add this to the steps of {path}:\n{pipeline[pipeline.IndexOf("  - template:", StringComparison.Ordinal)..].TrimEnd()}";
        }

        var variables = Filled("github-actions.yml", settings)
            .Split('\n')
            .SkipWhile(line => line != "env:")
            .TakeWhile(line => line.Length > 0);
        return $"Copy {path} to a new file beside it. Give the copy a `name` of its own, the secrets below in place of its two, and this:\n{string.Join('\n', variables)}";
    }

    private static string WithSecretNames(string template, CiSettings settings) =>
        template
            .Replace(CiSettings.PlainCheckSecret, settings.CheckSecret)
            .Replace(CiSettings.PlainPublishSecret, settings.PublishSecret);

    // A JSON string is a YAML string too.
    private static string Filled(string template, CiSettings settings) =>
        Setting()
            .Replace(WithSecretNames(EmbeddedFiles.CiTemplate(template), settings), setting =>
                setting.Groups["key"].Value switch
                {
                    "FNREG_URL" or "registry" => SafeJson.Of(settings.Registry),
                    "FNREG_TARGET" or "target" => SafeJson.Of(settings.Target),
                    "SCHEMA" or "schema" => SafeJson.Of(settings.Schema),
                    "SERVICE" or "service" => SafeJson.Of(settings.Service),
                    "SERVICE_URL" or "serviceUrl" => SafeJson.Of(settings.ServiceUrl),

                    // Each service's workflow needs a name of its own, since its queue is named for it.
                    "name" when settings.Service.Length > 0 => SafeJson.Of($"Schema of {settings.Service}"),
                    _ => setting.Value,
                }
            );

    [GeneratedRegex("""(?<=^ *(?<key>\w+): )"[^"\n]*"$""", RegexOptions.Multiline)]
    private static partial Regex Setting();
}
