using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Settings;

/// <summary>Stops the app at start, naming every setting that is missing or out of range.</summary>
internal sealed class RegistryOptionsValidator(IConfiguration configuration) : IValidateOptions<RegistryOptions>
{
    private const int ShortestSecret = 16;

    /// <summary>Starts the secrets in local.settings.sample.json, which everyone knows.</summary>
    private const string SamplePrefix = "sample-only-";

    /// <summary>Walks over a schema recurse once for each level, and this many fit any thread's stack.</summary>
    private const int DeepestNesting = 500;

    public ValidateOptionsResult Validate(string? name, RegistryOptions options) =>
        Faults(options).ToList() is { Count: > 0 } faults
            ? ValidateOptionsResult.Fail(faults)
            : ValidateOptionsResult.Success;

    private IEnumerable<string> Faults(RegistryOptions options)
    {
        var shortest = options.IsLocal ? 1 : ShortestSecret;
        (string Setting, string Secret)[] required =
        [
            ("AdminToken", options.AdminToken),
            ("EncryptionKey", options.EncryptionKey),
        ];
        (string Setting, string Secret)[] previous =
        [
            ("PreviousAdminToken", options.PreviousAdminToken),
            ("PreviousEncryptionKey", options.PreviousEncryptionKey),
        ];
        foreach (
            var (setting, secret) in required.Concat(
                previous.Where(optional => !string.IsNullOrWhiteSpace(optional.Secret))
            )
        )
            if (secret.Trim().Length < shortest || IsGuessable(secret))
                yield return $"Set Registry__{setting} to a random value of at least {ShortestSecret} characters. If it is a Key Vault reference, check that the app may read it.";

        if (IsGuessable(options.ComposeSecret))
            yield return "Set Registry__ComposeSecret to a random value. If it is a Key Vault reference, check that the app may read it.";

        if (options.CheckRetention > TimeSpan.FromDays(36500))
            yield return "Registry__CheckRetention can be at most 36500 days.";

        // A user delegation key lasts seven days at most, and must outlive the links that it signs.
        if (options.Artifacts.RedirectLifetime > TimeSpan.FromDays(6))
            yield return "Registry__Artifacts__RedirectLifetime can be at most 6 days.";

        if (options.PublicUrl is { } url && !(url.IsAbsoluteUri && url.Scheme is "http" or "https"))
            yield return "Registry__PublicUrl must be an http or https URL.";

        foreach (var (setting, value) in Amounts(options).Where(amount => amount.Value <= 0))
            yield return $"Registry__{setting} must be greater than zero, not {value}.";

        if (options.InstanceMemoryMB < InstanceMemory.SmallestMegabytes)
            yield return $"Registry__InstanceMemoryMB must be at least {InstanceMemory.SmallestMegabytes}.";

        if (options.Limits.Depth > DeepestNesting)
            yield return $"Registry__Limits__Depth can be at most {DeepestNesting}.";

        if (options.RepairInterval < TimeSpan.FromSeconds(1) || options.RepairInterval >= TimeSpan.FromDays(1))
            yield return "Registry__RepairInterval must be from 00:00:01 to 23:59:59.";
    }

    /// <summary>Azure passes a Key Vault reference that it could not resolve as its own text.</summary>
    private bool IsGuessable(string? secret) =>
        secret?.Trim() is { } text
        && (
            text.StartsWith("@Microsoft.KeyVault(", StringComparison.OrdinalIgnoreCase)
            || (
                text.StartsWith(SamplePrefix, StringComparison.Ordinal)
                && configuration[StorageConnection.Setting] != "UseDevelopmentStorage=true"
            )
        );

    /// <summary>
    /// Every number and duration among the settings, so that a new one is checked without being listed.
    /// </summary>
    private static IEnumerable<(string Setting, double Value)> Amounts(object section, string prefix = "") =>
        section
            .GetType()
            .GetProperties()
            .SelectMany(property =>
                property.GetValue(section) switch
                {
                    int number => [(prefix + property.Name, number)],
                    long number => [(prefix + property.Name, number)],
                    TimeSpan duration => [(prefix + property.Name, duration.TotalSeconds)],
                    { } inner and not Enum when inner.GetType().Assembly == section.GetType().Assembly => Amounts(
                        inner,
                        $"{prefix}{property.Name}__"
                    ),
                    _ => [],
                }
            );
}
