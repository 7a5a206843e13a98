using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// <c>PageInfo</c> says whether there are more pages, and has two cursors, which are null on an empty page.
/// https://relay.dev/graphql/connections.htm#sec-undefined.PageInfo
/// </summary>
internal sealed class RelayPageInfoRule()
    : LintRule("relay-page-info", LintLevel.Off, "`PageInfo` has Relay's four fields")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not TypeDefinition { Name: "PageInfo" } type)
            return;
        if (type.Kind != TypeKind.Object)
        {
            context.Report(site, $"`PageInfo` is {type.Kind.WithArticle()}.", "Make it an object type.");
            return;
        }

        foreach (var name in (string[])["hasPreviousPage", "hasNextPage"])
            context.RequireField(type, name, "Boolean!", flag =>
                flag is { Name: "Boolean", Item: null, IsNonNull: true }
            );
        foreach (var name in (string[])["startCursor", "endCursor"])
            context.RequireField(type, name, "String", cursor => !cursor.IsNonNull && Relay.IsCursor(cursor, context));
    }
}
