namespace FunctionsRegistry.Testing;

public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("fnreg-test-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
