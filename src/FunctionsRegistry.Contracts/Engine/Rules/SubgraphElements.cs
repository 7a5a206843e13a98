using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine.Rules;

/// <summary>
/// What a federation library adds to a server for its gateway. <c>_service</c> returns the whole SDL, and
/// <c>_entities</c> any entity.
/// </summary>
internal static class SubgraphElements
{
    private static readonly string[] RootFields = ["_service", "_entities"];
    private static readonly string[] Types = ["_Service", "_Entity", "_Any"];

    /// <summary>The root fields and their types; nothing if the schema has neither field.</summary>
    public static List<int> In(ElementTable table)
    {
        var fields = RootFields
            .Select(name => table.FindMember(table.Root(OperationType.Query), name))
            .Where(id => id != ElementTable.None)
            .ToList();
        return fields.Count == 0
            ? []
            : [.. fields, .. Types.Select(table.FindType).Where(id => id != ElementTable.None)];
    }
}
