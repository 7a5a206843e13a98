namespace FunctionsRegistry.Cli;

/// <summary>
/// The files of <c>infra</c> that the tool carries. Their lines end the same way whatever the checkout did to them.
/// </summary>
internal static class EmbeddedFiles
{
    public static string Sample(string name) => Read($"sample/{name}");

    public static string CiTemplate(string name) => Read($"ci/{name}");

    private static string Read(string name)
    {
        using var file = new StreamReader(typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!);
        return file.ReadToEnd().ReplaceLineEndings("\n");
    }
}
