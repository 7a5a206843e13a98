using FunctionsRegistry.Core.Model;

namespace FunctionsRegistry.Web.Hosting;

/// <summary>The console's addresses. Names are safe in a URL as they are, but for those of services.</summary>
internal static class Paths
{
    public const string Home = "/ui";
    public const string SignOut = Home + "/sign-out";

    public static string SignIn(string? returnTo = null) =>
        Home + "/sign-in" + (returnTo is null or Home ? "" : $"?next={Uri.EscapeDataString(returnTo)}");

    public static string Graph(string graph) => $"{Home}/graphs/{graph}";

    public static string Target(string graph, string target) => $"{Graph(graph)}/targets/{target}";

    public static string Target(Target target) => Target(target.Graph, target.Name);

    public static string Service(string targetPath, string name) =>
        $"{targetPath}/services/{Uri.EscapeDataString(name)}";

    /// <summary>
    /// The address if it is one of the console's own, and otherwise its home: nobody can be led elsewhere by way of
    /// signing in.
    /// </summary>
    public static string OwnOrHome(string? address) =>
        address is not null
        && address.StartsWith(Home + "/graphs/", StringComparison.Ordinal)
        && address.All(character => character is > ' ' and <= '~' and not '\\')
        && new Uri(new Uri("http://console"), address).AbsolutePath.StartsWith(
            Home + "/graphs/",
            StringComparison.Ordinal
        )
            ? address
            : Home;
}
