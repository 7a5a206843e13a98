using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>What the rules of Relay's pagination share. https://relay.dev/graphql/connections.htm</summary>
internal static class Relay
{
    public static bool IsConnection(string typeName) => typeName.EndsWith("Connection", StringComparison.Ordinal);

    public static HashSet<string> EdgeTypesOf(SchemaModel schema) =>
        [
            .. from type in schema.Types
            where IsConnection(type.Name)
            let edges = type.Fields.Find("edges")
            where edges?.Type.Item is not null
            select edges.Type.Name,
        ];

    /// <summary>A cursor is sent as a string, which any custom scalar may be.</summary>
    public static bool IsCursor(TypeReference type, LintContext context) =>
        type is { Item: null, Name: not ("Int" or "Float" or "Boolean") }
        && context.Schema.Model.FindType(type.Name) is null or { Kind: TypeKind.Scalar };

    /// <summary>Reports a field that the type lacks, or that has a type which does not fit.</summary>
    /// <param name="example">A type that fits.</param>
    public static void RequireField(
        this LintContext context,
        TypeDefinition type,
        string name,
        string example,
        Func<TypeReference, bool> fits
    )
    {
        var site = new Site(type);
        if (type.Fields.Find(name) is not { } field)
            context.Report(site, $"`{type.Name}` has no `{name}`, which Relay needs.", $"Add `{name}: {example}`.");
        else if (!fits(field.Type))
            context.ReportType(site.Child(field), field.Type, example);
    }

    public static void ReportType(this LintContext context, in Site site, TypeReference type, string example) =>
        context.Report(
            site,
            $"`{site.Coordinate}` has the type `{type}`, which Relay does not allow there.",
            $"Give it a type such as `{example}`."
        );
}
