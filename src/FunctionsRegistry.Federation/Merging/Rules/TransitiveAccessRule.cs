using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// A field that is computed from protected data must be protected at least as well, or it would be a way round.
/// </summary>
internal sealed class TransitiveAccessRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        if (!field.Parent.Graph.RequiresAccess)
            return;

        foreach (var declared in field.Declarations)
            if (declared.Requires is not null || declared.ContextArguments.Length > 0)
                Check(field, declared, errors);
    }

    private static void Check(FieldGroup field, SubgraphField declared, DiagnosticBag errors)
    {
        var inputs = InputsOf(declared, field.Parent.Graph).ToList();
        foreach (var name in FederationSpec.AccessDirectives)
        {
            var held = Requirement(name, field.AccessSources.Concat(field.Parent.AccessSources));
            if (inputs.Find(input => !Covers(held, name, input.Sources)) is ({ } coordinate, _))
                errors.Report(
                    CompositionCodes.MissingTransitiveAccess,
                    declared,
                    $"`{field.Coordinate}` is computed from `{coordinate}`, whose @{name} asks for more than its own. "
                        + $"Give `{field.Coordinate}` at least the same @{name}."
                );
        }
    }

    /// <summary>A requirement that is too large to work out counts as not met.</summary>
    private static bool Covers(AccessRequirement? held, string name, IEnumerable<IDeclaration> sources) =>
        !AccessRequirement.Applications(name, sources).Any()
        || (Requirement(name, sources) is { } needed && held?.Implies(needed) == true);

    private static AccessRequirement? Requirement(string name, IEnumerable<IDeclaration> sources) =>
        AccessRequirement.Of(name, AccessRequirement.Applications(name, sources));

    /// <summary>Each field that it reads, the type that holds that field and the type that it returns.</summary>
    private static IEnumerable<(string Coordinate, IEnumerable<IDeclaration> Sources)> InputsOf(
        SubgraphField declared,
        GraphGroups graph
    )
    {
        var fromContexts = declared.ContextArguments.SelectMany(argument =>
            argument.Sources.SelectMany(source => FieldUsage.Resolve(argument.Parsed.Value!, source))
        );
        foreach (var (_, selected, _) in fromContexts.Concat(declared.Requires?.Selected ?? []))
        {
            var holder = graph.FindType(selected.Parent.Name)!;
            yield return (selected.Coordinate, holder.FindField(selected.Name)!.AccessSources);
            yield return (holder.Name, holder.AccessSources);
            if (graph.FindType(selected.Definition.Type.Name) is { } returned)
                yield return (returned.Name, returned.AccessSources);
        }
    }
}
