namespace FunctionsRegistry.Cli.Tests.Architecture;

/// <summary>
/// The product keeps its layout. These tests are here because only fnreg is built from every project.
/// </summary>
public sealed class ArchitectureTests
{
    [Fact]
    public void A_layer_of_Core_uses_only_the_layers_below_it() => AssertNone(Rules.UpwardUses(Product.Uses));

    [Fact]
    public void Every_file_of_Core_is_in_a_layer() => AssertNone(Rules.FilesOutsideTheLayers(Product.Files));

    [Fact]
    public void The_folders_of_Core_form_no_cycle() => AssertNone(Rules.Cycles(Rules.Core, Product.Uses));

    [Fact]
    public void Only_the_dev_command_sees_the_server() => AssertNone(Rules.ServerInTheCli(Product.Uses));

    [Fact]
    public void The_pure_projects_see_neither_Azure_nor_ASP_NET() =>
        AssertNone(Rules.HostingInPureProjects(Product.Uses));

    [Fact]
    public void A_namespace_follows_its_folder_unless_a_public_type_is_promised() =>
        AssertNone(Rules.StrayNamespaces(Product.Files, Product.PublicApi));

    /// <summary>The rules would also pass if nothing were read.</summary>
    [Theory]
    [InlineData("FunctionsRegistry.Core.Stores", "FunctionsRegistry.Core.Platform.Storage")]
    [InlineData("FunctionsRegistry.Core.Platform.Storage", "Azure.Storage.Blobs")]
    [InlineData("FunctionsRegistry.Cli.Dev", "FunctionsRegistry.LocalHost")]
    public void An_allowed_use_is_seen_both_in_the_source_and_in_the_compiled_code(string from, string to)
    {
        var seen = Product.Uses.Where(use => use.From == from && use.To == to).ToList();

        Assert.Contains(seen, use => use.Evidence.Contains(".cs uses", StringComparison.Ordinal));
        Assert.Contains(seen, use => use.Evidence.StartsWith($"{from}.", StringComparison.Ordinal));
    }

    /// <summary>Unlike <c>Assert.Empty</c>, this prints every breach in full.</summary>
    private static void AssertNone(IEnumerable<string> breaches)
    {
        var lines = string.Join('\n', breaches);
        Assert.True(lines.Length == 0, lines);
    }
}
