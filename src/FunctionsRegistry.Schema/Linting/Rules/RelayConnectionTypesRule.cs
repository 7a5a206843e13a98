using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// The types whose names end in <c>Connection</c>, and no others, are objects with <c>edges</c> and <c>pageInfo</c>.
/// https://relay.dev/graphql/connections.htm#sec-Connection-Types
/// </summary>
internal sealed class RelayConnectionTypesRule()
    : LintRule("relay-connection-types", LintLevel.Off, "connections have `edges` and `pageInfo`")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not TypeDefinition { Name: var name } type)
            return;

        if (!Relay.IsConnection(name))
        {
            if (
                type.Kind == TypeKind.Object
                && type.Fields.Find("edges") is not null
                && type.Fields.Find("pageInfo") is not null
            )
                context.Report(
                    site,
                    $"`{name}` has the fields of a connection, but not its name.",
                    $"Rename it to `{name}Connection`."
                );
        }
        else if (type.Kind != TypeKind.Object)
        {
            context.Report(
                site,
                $"`{name}` is named like a connection, but is {type.Kind.WithArticle()}.",
                "Make it an object type, or rename it."
            );
        }
        else
        {
            context.RequireField(type, "edges", $"[{name[..^"Connection".Length]}Edge]", edges =>
                edges.Item is not null
            );
            context.RequireField(type, "pageInfo", "PageInfo!", info =>
                info is { Name: "PageInfo", Item: null, IsNonNull: true }
            );
        }
    }
}
