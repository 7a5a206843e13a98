using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Sources;

internal enum SchemaKind
{
    Plain,
    Subgraph,
    Supergraph,
}

internal static class SchemaKinds
{
    /// <summary>What does not parse counts as plain, and fails where it is built.</summary>
    public static SchemaKind Of(SchemaText schema)
    {
        if (SchemaParser.Parse(schema.Sdl).Value is not { } document)
            return SchemaKind.Plain;
        if (document.Types.Any(type => type.Name == "join__Graph"))
            return SchemaKind.Supergraph;

        var linksFederation = document
            .SchemaBlocks.SelectMany(block => block.Directives)
            .SelectMany(directive => directive.Arguments)
            .Any(argument =>
                argument is { Name: "url", Value: StringValue url }
                && url.Text.Contains("specs.apollo.dev/federation/", StringComparison.Ordinal)
            );
        var hasUndeclaredKey =
            document.Types.Any(type => type.HasDirective("key"))
            && !document.Directives.Any(directive => directive.Name == "key");
        return linksFederation || hasUndeclaredKey ? SchemaKind.Subgraph : SchemaKind.Plain;
    }
}
