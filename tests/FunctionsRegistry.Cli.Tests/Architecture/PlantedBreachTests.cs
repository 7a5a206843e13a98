namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>Each rule fails on a file that breaks it, and passes on a similar one that does not.</summary>
public sealed class PlantedBreachTests
{
    private static readonly HashSet<string> Types =
    [
        "FunctionsRegistry.Core.RegistryServices",
        "FunctionsRegistry.Core.Features.Apps.Limits",
    ];

    [Theory]
    [InlineData("Core/Platform/Storage", "using FunctionsRegistry.Core.Model;", 1)]
    [InlineData("Core/Model", "using FunctionsRegistry.Core.Stores;", 1)]
    [InlineData("Core/Stores", "using FunctionsRegistry.Core.Pipeline.Judging;", 1)]
    [InlineData("Core/Pipeline/Judging", "using static FunctionsRegistry.Core.Features.Apps.Limits;", 1)]
    [InlineData("Core/Model", "using Most = FunctionsRegistry.Core.Features.Apps.Limits;", 1)]
    [InlineData("Core/Model", "var most = Features.Apps.Limits.Most;", 1)]
    [InlineData("Core/Model", "var text = $\"At most {Features.Apps.Limits.Most}\";", 1)]
    [InlineData("Core/Features/Apps", "var name = RegistryServices.Name;", 1)]
    [InlineData("Core/Model", "var text = \"Features.Apps.Limits\"; // Features.Apps.Limits", 0)]
    [InlineData("Core/Features/Apps", "using FunctionsRegistry.Core.Platform.Storage;", 0)]
    [InlineData("Core", "using FunctionsRegistry.Core.Features.Apps;", 0)]
    public void An_upward_use_is_found(string folder, string code, int breaches) =>
        Assert.Equal(breaches, Rules.UpwardUses(FileIn(folder, code).Uses(Types)).Count());

    [Theory]
    [InlineData("Core/Helpers", 1)]
    [InlineData("Core/Models", 1)]
    [InlineData("Core", 1)]
    [InlineData("Core/Features/Usage", 0)]
    public void A_file_outside_the_layers_is_found(string folder, int breaches) =>
        Assert.Equal(breaches, Rules.FilesOutsideTheLayers([FileIn(folder, "")]).Count());

    [Theory]
    [InlineData("A>B B>A", "A>B B>A")]
    [InlineData("D>A A>B B>C C>A C>E", "A>B B>C C>A")]
    [InlineData("A>A A>B A>C B>D C>D", "")]
    public void A_cycle_is_found_with_its_steps(string steps, string onCycle)
    {
        const string Features = $"{Rules.Core}.Features";
        var uses = steps.Split(' ').Select(step => new Use($"{Features}.{step[0]}", $"{Features}.{step[2]}", step));

        Assert.Equal(onCycle, string.Join(' ', Rules.Cycles(Rules.Core, uses)));
    }

    [Theory]
    [InlineData("Cli/Versions", "using FunctionsRegistry.Core.Model;", 1)]
    [InlineData("Cli/Versions", "using FunctionsRegistry.Functions.Http;", 1)]
    [InlineData("Cli/Output", "using FunctionsRegistry.Web.Code;", 1)]
    [InlineData("Cli/Output", "using FunctionsRegistry.AspNetCore;", 1)]
    [InlineData("Cli", "using FunctionsRegistry.LocalHost;", 1)]
    [InlineData("Cli/Devices", "var most = Core.Features.Apps.Limits.Most;", 1)]
    [InlineData("Cli/Dev", "using FunctionsRegistry.LocalHost;", 0)]
    [InlineData("Cli/Versions", "using FunctionsRegistry.Protocol.Bodies;", 0)]
    public void The_server_is_found_in_the_Cli(string folder, string code, int breaches) =>
        Assert.Equal(breaches, Rules.ServerInTheCli(FileIn(folder, code).Uses(Types)).Count());

    [Theory]
    [InlineData("Schema/Model", "using Azure;", 1)]
    [InlineData("Contracts/Guard", "using Microsoft.AspNetCore.Http;", 1)]
    [InlineData("Federation", "using Microsoft.Azure.Functions.Worker;", 1)]
    [InlineData("Protocol/Bodies", "using Azure.Data.Tables;", 1)]
    [InlineData("Protocol/Bodies", "using System.Text.Json;", 0)]
    [InlineData("Core/Stores", "using Azure;", 0)]
    public void Hosting_is_found_in_a_pure_project(string folder, string code, int breaches) =>
        Assert.Equal(breaches, Rules.HostingInPureProjects(FileIn(folder, code).Uses(Types)).Count());

    [Theory]
    [InlineData("namespace FunctionsRegistry.Schema;\ninternal sealed class Hidden;", 1)]
    [InlineData("namespace FunctionsRegistry.Schema;\npublic sealed class Unlisted;", 1)]
    [InlineData("internal sealed class Hidden;", 1)]
    [InlineData("namespace FunctionsRegistry.Schema;\npublic readonly record struct Promised;", 0)]
    [InlineData("namespace FunctionsRegistry.Schema.Model;\ninternal sealed class Hidden;", 0)]
    public void A_stray_namespace_is_found(string code, int breaches)
    {
        HashSet<string> promised = ["FunctionsRegistry.Schema.Promised"];

        Assert.Equal(breaches, Rules.StrayNamespaces([FileIn("Schema/Model", code)], promised).Count());
    }

    private static SourceFile FileIn(string folder, string code) => new($"FunctionsRegistry.{folder}/Planted.cs", code);
}
