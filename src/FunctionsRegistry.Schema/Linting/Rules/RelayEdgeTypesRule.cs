using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// An edge is an object with one <c>node</c> and a <c>cursor</c>.
/// https://relay.dev/graphql/connections.htm#sec-Edge-Types
/// </summary>
internal sealed class RelayEdgeTypesRule()
    : LintRule("relay-edge-types", LintLevel.Off, "edges have a `node` and a `cursor`")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site is { Element: FieldDefinition { Name: "edges", Type.Item: not null } edges, Parent: { } connection })
        {
            var edge = context.Schema.Model.FindType(edges.Type.Name);
            if (Relay.IsConnection(connection.Name) && edge is { Kind: not TypeKind.Object })
                context.Report(
                    site,
                    $"`{site.Coordinate}` lists `{edge.Name}`, which is {edge.Kind.WithArticle()}.",
                    "List an object type that has `node` and `cursor`."
                );
        }
        else if (site.Element is TypeDefinition { Kind: TypeKind.Object } type && context.Schema.IsEdge(type))
        {
            var nodeName = type.Name is [_, .., 'E', 'd', 'g', 'e'] ? type.Name[..^"Edge".Length] : "Node";
            context.RequireField(type, "node", nodeName, node => node.Item is null);
            context.RequireField(type, "cursor", "String!", cursor => Relay.IsCursor(cursor, context));
        }
    }
}
