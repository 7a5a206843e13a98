using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Settings;

/// <summary>
/// Reads the settings, and names those that it cannot read as an operator writes them. A value may be a secret, so none
/// is quoted.
/// </summary>
internal static class SettingsBinder
{
    public static void Bind(RegistryOptions options, IConfiguration configuration)
    {
        var section = configuration.GetSection(RegistryOptions.Section);
        try
        {
            if (
                section.GetValue<int?>(nameof(options.InstanceMemoryMB))
                is int size
                    and >= InstanceMemory.SmallestMegabytes
            )
                options.UseDefaultsFor(new InstanceMemory(size));

            // A misspelt setting would otherwise leave its default in force without a word.
            section.Bind(options, binder => binder.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException) when (Faults(section, typeof(RegistryOptions)).ToList() is [_, ..] faults)
        {
            throw new OptionsValidationException(Options.DefaultName, typeof(RegistryOptions), faults);
        }
    }

    private static IEnumerable<string> Faults(IConfigurationSection section, Type type) =>
        section
            .GetChildren()
            .SelectMany(child =>
                type.GetProperty(
                    child.Key,
                    BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase
                )?.PropertyType switch
                {
                    null => [$"{NameOf(child)} is not a setting. Correct its name, or remove it."],
                    var inner when child.Value is null => Faults(child, inner),
                    var expected => Fits(child, expected) ? [] : [$"{NameOf(child)} must be {Describe(expected)}."],
                }
            );

    private static string NameOf(IConfigurationSection setting) =>
        setting.Path.Replace(":", "__", StringComparison.Ordinal);

    private static bool Fits(IConfigurationSection setting, Type type)
    {
        try
        {
            setting.Get(type, binder => binder.ErrorOnUnknownConfiguration = true);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static string Describe(Type type) =>
        type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type))}"
        : type == typeof(TimeSpan) ? "a duration, such as 00:05:00 for five minutes or 7.00:00:00 for a week"
        : type == typeof(int) || type == typeof(long) ? "a whole number, without a unit"
        : type == typeof(Uri) ? "a URL"
        : "removed: only the settings under it take a value";
}
