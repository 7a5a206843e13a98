namespace FunctionsRegistry.Testing;

public static class SettingPairs
{
    /// <summary>Reads text such as <c>a=1 b=2</c> as the settings of one configuration section.</summary>
    public static Dictionary<string, string?> Under(string section, string pairs) =>
        pairs
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => $"{section}:{pair[0]}", string? (pair) => pair[1]);
}
