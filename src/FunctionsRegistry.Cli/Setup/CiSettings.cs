namespace FunctionsRegistry.Cli.Setup;

/// <param name="Schema">The file, from the repository's top level.</param>
/// <param name="Service">Empty for a single graph.</param>
internal sealed record CiSettings(string Registry, string Target, string Schema, string Service, string ServiceUrl)
{
    public const string PlainCheckSecret = "FNREG_CHECK_TOKEN";
    public const string PlainPublishSecret = "FNREG_PUBLISH_TOKEN";

    /// <summary>Tells these secrets from those of the repository's other services and targets.</summary>
    public string SecretSuffix { get; init; } = Service;

    public string CheckSecret => Secret(PlainCheckSecret);

    public string PublishSecret => Secret(PlainPublishSecret);

    /// <summary>
    /// A secret's name has only letters, digits and underscores, and <c>a-b</c> is another service than <c>a_b</c>.
    /// </summary>
    private string Secret(string stem) =>
        SecretSuffix is ""
            ? stem
            : $"{stem}_{string.Concat(SecretSuffix.ToUpperInvariant().Select(character => char.IsAsciiLetterOrDigit(character) ? $"{character}" : character is '-' or '/' ? "_" : "__"))}";
}
