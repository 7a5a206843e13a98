namespace FunctionsRegistry.EndToEnd.Tests.Support;

/// <summary>
/// Programs that some tests need beyond the .NET SDK, Node and a shell. Without one those tests are skipped, except in
/// CI, where they fail.
/// </summary>
internal static class Programs
{
    public static bool MaySkip => string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));

    /// <summary>The full path of the first of these that is on the PATH.</summary>
    public static string? Find(params string[] names) =>
        (
            from name in names
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            select Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)
        ).FirstOrDefault(File.Exists);
}

/// <summary>A theory that runs a pipeline's steps, which need jq.</summary>
public sealed class PipelineTheoryAttribute : TheoryAttribute
{
    public PipelineTheoryAttribute()
    {
        if (Programs.Find("jq") is null && Programs.MaySkip)
            Skip = "jq was not found on PATH.";
    }
}
