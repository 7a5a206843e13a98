using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// Several subgraphs may resolve a field only if each says that it expects the others to give the same answer.
/// </summary>
internal sealed class FieldSharingRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        if (field.Parent.Kind != TypeKind.Object || field.Declarations.Count + field.Inherited.Count == 1)
            return;

        var resolvers = field.Declarations.FindAll(declared =>
            !declared.IsExternal && field.OverriderOf(declared) is null
        );
        if (field.Inherited.Count > 0)
            resolvers.AddRange(
                field.Inherited.Where(inherited =>
                    !inherited.IsExternal
                    && !field.Inherited.Any(other => other.OverrideSource == inherited.Subgraph.Name)
                )
            );
        if (resolvers.Count < 2)
            return;

        if (field.Parent.Name == SubgraphRoots.Subscription)
            errors.Report(
                CompositionCodes.InvalidFieldSharing,
                field.Coordinate,
                resolvers,
                $"`{field.Coordinate}` is resolved by {resolvers.Services()}, but a subscription cannot be shared. "
                    + "Keep it in one service."
            );
        else if (resolvers.FindAll(declared => !declared.IsShareable) is [_, ..] unshared)
            errors.Report(
                CompositionCodes.InvalidFieldSharing,
                field.Coordinate,
                [.. unshared, .. resolvers],
                $"`{field.Coordinate}` is resolved by {resolvers.Services()}, "
                    + $"but is not shareable in {unshared.Services()}. {Advice(resolvers, field)}"
            );
    }

    private static string Advice(List<SubgraphField> resolvers, FieldGroup field) =>
        resolvers.Find(declared => declared.Override is not null && field.OverriddenBy(declared) is null)
            is { } misdirected
            ? $"Its @override in `{misdirected.Subgraph.Name}` names `{misdirected.OverrideSource}`, "
                + "which does not resolve it. Correct `from`."
            : "Mark it @shareable there, keep it in one service, or move it with @override.";
}
