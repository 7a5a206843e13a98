namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>The rules of the product's layout. Each returns a line for every place that breaks it.</summary>
internal static class Rules
{
    public const string Core = "FunctionsRegistry.Core";

    /// <summary>From the bottom up. Core's root, which composes them, stands above them all.</summary>
    private static readonly string[] Layers = ["Platform", "Model", "Stores", "Pipeline", "Features"];

    private static readonly string[] PureProjects = ProjectsNamed("Schema", "Contracts", "Federation", "Protocol");
    private static readonly string[] Server = ProjectsNamed("Core", "Functions", "Web", "AspNetCore", "LocalHost");
    private static readonly string[] Hosting = ["Azure", "Microsoft.Azure", "Microsoft.AspNetCore", .. Server];

    public static IEnumerable<string> UpwardUses(IEnumerable<Use> uses) =>
        from use in Inside(Core, uses)
        where HeightOf(use.To) > HeightOf(use.From)
        select use.Evidence;

    public static IEnumerable<string> FilesOutsideTheLayers(IEnumerable<SourceFile> files) =>
        from file in files
        where file.Folder.IsWithin(Core) && HeightOf(file.Folder) == Layers.Length
        where file.Path != $"{Core}/RegistryServices.cs"
        select file.Path;

    /// <summary>One use for each step from folder to folder that lies on a cycle.</summary>
    public static IEnumerable<string> Cycles(string project, IEnumerable<Use> uses)
    {
        var steps = Inside(project, uses)
            .Where(use => use.From != use.To)
            .DistinctBy(use => (use.From, use.To))
            .ToList();
        var next = steps.ToLookup(step => step.From, step => step.To);
        return steps.Where(step => Leads(step.To, step.From, [])).Select(step => step.Evidence);

        bool Leads(string start, string goal, HashSet<string> seen) =>
            start == goal || (seen.Add(start) && next[start].Any(folder => Leads(folder, goal, seen)));
    }

    public static IEnumerable<string> ServerInTheCli(IEnumerable<Use> uses) =>
        from use in uses
        where use.From.IsWithin("FunctionsRegistry.Cli") && !use.From.IsWithin("FunctionsRegistry.Cli.Dev")
        where Server.Any(use.To.IsWithin)
        select use.Evidence;

    public static IEnumerable<string> HostingInPureProjects(IEnumerable<Use> uses) =>
        from use in uses
        where PureProjects.Any(use.From.IsWithin) && Hosting.Any(use.To.IsWithin)
        select use.Evidence;

    /// <summary>A promised type keeps its namespace wherever its file goes, since users' code names it.</summary>
    public static IEnumerable<string> StrayNamespaces(IEnumerable<SourceFile> files, IReadOnlySet<string> promised) =>
        from file in files
        from declared in file.DeclaredNamespaces.DefaultIfEmpty(file.DeclaredTypes.Any() ? "" : file.Folder)
        where declared != file.Folder && !file.DeclaredTypes.Any(type => promised.Contains($"{declared}.{type}"))
        select $"{file.Path} belongs in the namespace {file.Folder}";

    private static IEnumerable<Use> Inside(string project, IEnumerable<Use> uses) =>
        uses.Where(use => use.From.IsWithin(project) && use.To.IsWithin(project));

    private static int HeightOf(string folder) =>
        Layers.TakeWhile(layer => !folder.IsWithin($"{Core}.{layer}")).Count();

    private static string[] ProjectsNamed(params string[] names) =>
        [.. names.Select(name => $"FunctionsRegistry.{name}")];
}
