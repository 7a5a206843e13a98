namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>Code in one namespace names something in another.</summary>
/// <param name="Evidence">The type or file that does so, and what it names.</param>
internal sealed record Use(string From, string To, string Evidence);

internal static class Namespaces
{
    public static bool IsWithin(this string name, string parent) =>
        name == parent || name.StartsWith($"{parent}.", StringComparison.Ordinal);
}
