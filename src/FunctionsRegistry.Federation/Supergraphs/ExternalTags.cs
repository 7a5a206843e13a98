using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// A contract's supergraph has no tags, but for those on <c>@external</c> fields, which Hive's contracts leave as they
/// are.
/// </summary>
internal static class ExternalTags
{
    /// <summary>The tags' names, by type and field.</summary>
    public static ILookup<(string Type, string Field), string?> Of(IEnumerable<ServiceSchema> services) =>
        services.SelectMany(Of).ToLookup(tag => (tag.Type, tag.Field), tag => tag.Name);

    private static IEnumerable<(string Type, string Field, string? Name)> Of(ServiceSchema service)
    {
        Func<Directive, bool> isExternal = applied =>
            service.DirectiveNames.GetValueOrDefault(applied.Name) == FederationSpec.External;
        foreach (var type in service.Schema.Types)
            foreach (var field in type.Fields)
                if (field.Directives.Length > 1 && field.Directives.Any(isExternal))
                    foreach (
                        var tag in field.Directives.Where(applied =>
                            service.DirectiveNames.GetValueOrDefault(applied.Name) == FederationSpec.Tag
                        )
                    )
                        yield return (type.Name, field.Name, tag.StringArgument("name"));
    }
}
