using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Federation 1 extensions mark their key <c>@external</c>, and Apollo's composer and Hive's write that differently in places.
/// These are Hive's ways, so that a graph that moves here keeps its query plans.
/// </summary>
internal static class Federation1Spelling
{
    /// <summary>
    /// Once an extension refers to an entity by a field, <c>@external</c> on that field elsewhere is taken for the same habit,
    /// where the field is there only for an interface, or is a key in a service whose name comes before the extension's.
    /// </summary>
    public static bool CountsAsKeyEverywhere(FieldGroup field) =>
        field.Declarations.FindLast(declared => declared.IsMarkedExternal && declared.Uses.HasFlag(FieldUses.Key)) is { } last && IsBorrowedInFederation1(last)
        && !field.Declarations.Exists(IsProvidedKey)
        && field.Declarations.TrueForAll(declared => !declared.IsExternal || declared.Uses.HasFlag(FieldUses.Key) || declared.Uses == FieldUses.Interface);

    /// <summary>A provided key keeps its mark beside truly external fields. Gateways ignore it on the key of a type with <c>extension: true</c>.</summary>
    public static bool StaysExternal(SubgraphField declared, FieldGroup field) =>
        IsProvidedKey(declared) && declared.Parent is { HasExtendsDirective: true, Keys.Count: > 0 } && field.Declarations.Exists(other => other.IsExternal);

    private static bool IsBorrowedInFederation1(SubgraphField field) => field.IsBorrowedKey && field.Subgraph.Dialect.IsFederation1;

    private static bool IsProvidedKey(SubgraphField field) => IsBorrowedInFederation1(field) && field.Uses.HasFlag(FieldUses.Provided);
}
