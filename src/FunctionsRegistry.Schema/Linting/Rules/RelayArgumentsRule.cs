using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// A field that returns a connection pages forwards, backwards or both ways.
/// https://relay.dev/graphql/connections.htm#sec-Arguments
/// </summary>
internal sealed class RelayArgumentsRule()
    : LintRule("relay-arguments", LintLevel.Off, "a connection field has Relay's paging arguments")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not FieldDefinition { Type.Item: null } field || !Relay.IsConnection(field.Type.Name))
            return;

        if (!field.Arguments.Any(argument => argument.Name is "first" or "after" or "last" or "before"))
            context.Report(
                site,
                $"`{site.Coordinate}` returns a connection, but has no arguments to page through it.",
                "Add `first: Int, after: String`, or `last: Int, before: String`, or both."
            );
        CheckPair(site, field, "first", "after", context);
        CheckPair(site, field, "last", "before", context);
    }

    private static void CheckPair(
        in Site site,
        FieldDefinition field,
        string countName,
        string cursorName,
        LintContext context
    )
    {
        var count = field.Arguments.Find(countName);
        var cursor = field.Arguments.Find(cursorName);
        if (count is not null && cursor is null)
            context.Report(
                site,
                $"`{site.Coordinate}` has `{countName}` without `{cursorName}`.",
                $"Add `{cursorName}: String`."
            );
        if (count is null && cursor is not null)
            context.Report(
                site,
                $"`{site.Coordinate}` has `{cursorName}` without `{countName}`.",
                $"Add `{countName}: Int`."
            );
        if (count is { Type: not { Name: "Int", Item: null } })
            context.ReportType(site.Child(count), count.Type, "Int");
        if (cursor is not null && !Relay.IsCursor(cursor.Type, context))
            context.ReportType(site.Child(cursor), cursor.Type, "String");
    }
}
