namespace FunctionsRegistry.Testing;

/// <summary>Finds files of the checkout that the running tests were built in.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            if (File.Exists(Path.Combine(folder.FullName, "FunctionsRegistry.sln")))
                return folder.FullName;
        throw new InvalidOperationException(
            "Run this from a checkout: FunctionsRegistry.sln is not in any folder above."
        );
    }
}
