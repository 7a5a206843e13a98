using System.IO.Compression;

namespace FunctionsRegistry.EndToEnd.Tests.Deployment;

/// <summary>
/// Runs the SDK's own restore of the host's extensions, against a folder that has one version of one package.
/// </summary>
public sealed class ExtensionVersionTests
{
    [Theory]
    [InlineData("1.0.0", true, false)]
    [InlineData("1.0.0", false, true)]
    [InlineData("1.0.1", true, true)]
    public async Task A_package_for_Azure_takes_only_the_version_that_was_asked_for(
        string asked,
        bool exact,
        bool restores
    )
    {
        using var folder = new TempFolder();
        using (var package = ZipFile.Open(Path.Combine(folder.Path, "extension.1.0.1.nupkg"), ZipArchiveMode.Create))
        using (var manifest = new StreamWriter(package.CreateEntry("extension.nuspec").Open()))
            manifest.Write("<package><metadata><id>Extension</id><version>1.0.1</version></metadata></package>");
        var project = Path.Combine(folder.Path, "extensions.csproj");
        await File.WriteAllTextAsync(
            project,
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net{Environment.Version.Major}.0</TargetFramework>
                <RestorePackagesPath>packages</RestorePackagesPath>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Extension" Version="{asked}" /></ItemGroup>
            </Project>
            """
        );

        using var restore = new ChildProcess(
            Fnreg.Dotnet,
            [
                "msbuild",
                "src/FunctionsRegistry.Functions",
                "-t:_WorkerExtensionsRestore",
                "-nodeReuse:false",
                $"-p:ExtensionsCsProj={project}",
                $"-p:RestoreSources={folder.Path}",
                $"-p:ExactExtensions={exact}",
            ]
        );
        var result = await restore.FinishAsync();

        Assert.True(restores == (result.ExitCode == 0), result.Output);
        Assert.Equal(!restores, result.Output.Contains("NU1603", StringComparison.Ordinal));
    }
}
