using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace FunctionsRegistry.Cli.Setup;

/// <summary>Gives a repository the pipeline and the tokens that guard one schema.</summary>
/// <param name="top">The repository's top level, where CI systems look for pipelines and run them.</param>
internal sealed class CiSetup(Invocation run, string system, string top, CiSettings settings)
{
    /// <summary>Changes nothing yet, so that wrong usage is refused first.</summary>
    public static CiSetup Plan(Invocation run, string system, string? file, LocalService service)
    {
        var top = TopLevel(run.Surroundings.Folder);
        var schema = Path.GetRelativePath(
                top,
                run.Surroundings.PathOf(
                    file
                        ?? throw Failure.Usage("The pipeline sends one schema file. With `--ci`, name that file alone.")
                )
            )
            .Replace(Path.DirectorySeparatorChar, '/');
        if (schema.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(schema))
            throw Failure.Usage(
                $"`{file}` is outside {top}, so the pipeline could not read it. Run this in the repository that holds the schema."
            );

        var name = service.Name is null ? "" : Names.NewService(service.Name);
        return new CiSetup(
            run,
            system,
            top,
            new CiSettings(run.Registry.Url.AbsoluteUri.TrimEnd('/'), $"{run.Target}", schema, name, service.Url ?? "")
        );
    }

    /// <returns>Whether a pipeline now guards the schema, and the secrets to add, by name.</returns>
    public async Task<(bool IsGuarded, JsonObject Secrets)> ApplyAsync()
    {
        var (files, secrets) = (CiFiles.For(system, settings), new JsonObject());
        var folder = new FileInfo(PathOf(files[0].Path)).Directory!;
        if (folder.Exists && folder.EnumerateFiles().FirstOrDefault(Guards) is { } guard)
        {
            run.Terminal.Note(
                $"{Path.GetRelativePath(top, guard.FullName)} is already there, so it stays and no token is created. `fnreg token create` makes one."
            );
            return (true, secrets);
        }

        if (File.Exists(PathOf(files[0].Path)))
        {
            WarnUnguarded(files[0].Path);
            return (false, secrets);
        }

        foreach (var (name, permission) in Tokens(settings))
            secrets[name] = (
                await run.Registry.PostAsync(
                    $"{run.Target.Path}/tokens",
                    new RegistryTokenRequest(Alias(permission), [permission], Services())
                )
            )["token"];
        foreach (var (path, text) in files.Where(file => !File.Exists(PathOf(file.Path))))
            await run.WriteAsync(PathOf(path), text);

        run.Terminal.Note(
            $"Wrote {string.Join(" and ", files.Select(file => file.Path))} in {top}, for the branch `main`."
        );
        if (run.Registry.Url.IsLoopback)
            run.Terminal.Warn(
                "A hosted runner cannot reach a registry on this machine. Put a deployed one's address in the file, and use its tokens."
            );
        run.Terminal.Note("Give the pipeline these secrets, which are shown only this once, and commit it:");
        return (true, secrets);
    }

    /// <summary>
    /// In a worktree or a submodule <c>.git</c> is a file. A folder in no repository is taken to become one.
    /// </summary>
    private static string TopLevel(string start)
    {
        for (var folder = new DirectoryInfo(start); folder is not null; folder = folder.Parent)
        {
            if (Path.Exists(Path.Combine(folder.FullName, ".git")))
                return folder.FullName;
        }

        return start;
    }

    /// <summary>A pull request can read the token that checks it, so that one cannot publish.</summary>
    private static (string Secret, Permission Permission)[] Tokens(CiSettings named) =>
        [(named.CheckSecret, Permission.Check), (named.PublishSecret, Permission.Publish)];

    private static string Word(Permission permission) => permission.ToString().ToLowerInvariant();

    private string Alias(Permission permission) =>
        $"ci-{Word(permission)}{(settings.Service is "" ? "" : $"-{settings.Service}")}";

    private ImmutableArray<string>? Services() =>
        settings.Service is "" ? null : ImmutableArray.Create(settings.Service);

    private string PathOf(string path) => Path.Combine(top, path);

    private void WarnUnguarded(string path)
    {
        var (subject, limit) = settings.Service is ""
            ? (settings.Target, "")
            : ($"The service {settings.Service} of {settings.Target}", $" --service {settings.Service}");
        var added = settings with { SecretSuffix = $"{settings.Target}/{settings.Service}".TrimEnd('/') };
        var commands = Tokens(added)
            .Select(token =>
                $"\n  {token.Secret}: fnreg token create {Alias(token.Permission)} --permission {Word(token.Permission)}{limit} --target {settings.Target}"
            );
        run.Terminal.Warn(
            $"{subject} is not guarded: {path} is already there without it, and stays as it is.\n"
                + $"{CiFiles.Addition(system, path, added)}\nGive the pipeline these secrets, each made by its command:{string.Concat(commands)}"
        );
    }

    /// <summary>Whether the file holds the settings of a template for this target and service.</summary>
    private bool Guards(FileInfo file)
    {
        var (targetKey, serviceKey) = system == CiFiles.GitHub ? ("FNREG_TARGET", "SERVICE") : ("target", "service");
        try
        {
            return file.Extension is ".yml" or ".yaml"
                && new YamlFile(file.Name)
                    .Parse(File.ReadAllText(file.FullName))
                    .AllNodes.OfType<YamlMappingNode>()
                    .Any(map => Has(map, targetKey, settings.Target) && Has(map, serviceKey, settings.Service));
        }
        catch (Exception error) when (error is Failure or YamlException)
        {
            // What cannot be read does not run.
            return false;
        }

        static bool Has(YamlMappingNode map, string key, string value) =>
            value.Equals(
                map.Children.TryGetValue(key, out var node) ? $"{node}" : "",
                StringComparison.OrdinalIgnoreCase
            );
    }
}
