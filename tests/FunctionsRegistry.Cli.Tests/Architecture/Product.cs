using System.Xml.Linq;
using Mono.Cecil;

namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>Every project under <c>src</c>, as source and as compiled. Building fnreg builds them all.</summary>
internal static class Product
{
    private static readonly string Source = Repository.PathOf("src");

    public static ImmutableArray<string> Projects { get; } =
    [.. Directory.GetDirectories(Source).SelectMany(ProjectsIn)];

    public static ImmutableArray<SourceFile> Files { get; } = [.. Projects.SelectMany(FilesOf)];

    /// <summary>The lines of the PublicAPI files, where a promised type stands by its full name.</summary>
    public static ImmutableHashSet<string> PublicApi { get; } =
    [
        .. Projects
            .SelectMany(project => Directory.GetFiles(Path.Combine(Source, project), "PublicAPI.*.txt"))
            .SelectMany(File.ReadLines),
    ];

    public static ImmutableArray<Use> Uses { get; } = ReadUses();

    private static ImmutableArray<Use> ReadUses()
    {
        List<Use> compiled = [];
        HashSet<string> types = [];
        foreach (var project in Projects)
        {
            using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{project}.dll"));
            compiled.AddRange(module.Types.SelectMany(CompiledUses.Of));
            types.UnionWith(module.Types.Where(type => type.Namespace.IsWithin(project)).Select(type => type.FullName));
        }

        return [.. compiled, .. Files.SelectMany(file => file.Uses(types))];
    }

    private static IEnumerable<string> ProjectsIn(string folder) =>
        Directory.GetFiles(folder, "*.csproj").Select(file => Path.GetFileNameWithoutExtension(file));

    /// <summary>Each file starts with the imports that its project file gives to all.</summary>
    private static IEnumerable<SourceFile> FilesOf(string project)
    {
        var folder = Path.Combine(Source, project);
        var imports = string.Concat(
            XDocument
                .Load(Path.Combine(folder, $"{project}.csproj"))
                .Descendants("Using")
                .Select(import => $"using {import.Attribute("Include")?.Value};\n")
        );
        return from file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
               let path = Path.GetRelativePath(Source, file).Replace('\\', '/')
               where Path.GetExtension(path) is ".cs" or ".razor" && path.Split('/')[1] is not ("bin" or "obj")
               select new SourceFile(path, imports + File.ReadAllText(file));
    }
}
