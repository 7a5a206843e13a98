using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Finds what composes, but is probably not what its author meant.</summary>
internal static class CompositionWarnings
{
    public static ImmutableArray<Diagnostic> Find(GraphGroups graph)
    {
        var warnings = new DiagnosticBag();
        var names = graph.Subgraphs.Select(subgraph => subgraph.Name).ToHashSet();
        foreach (var subgraph in graph.Subgraphs)
        {
            if (
                subgraph.Dialect.SpecNameOf(FederationSpec.Inaccessible) is null
                && subgraph.Model.FindDirective(FederationSpec.Inaccessible) is { } own
            )
                warnings.Report(
                    CompositionCodes.DirectiveNotImported,
                    Coordinates.Directive(own.Name),
                    subgraph,
                    own.Position,
                    "This `@inaccessible` is the service's own directive, and hides nothing. Import Federation's in the @link."
                );

            foreach (var scalar in subgraph.WrittenBuiltIns)
                if (FederationSpec.AccessDirectives.Any(name => subgraph.Dialect.Applies(scalar, name)))
                    warnings.Report(
                        CompositionCodes.AccessOnBuiltInScalar,
                        scalar.Name,
                        subgraph,
                        scalar.Position,
                        $"`{scalar.Name}` is built in, so an access directive on it protects nothing. Put it on the fields, or on a scalar of your own."
                    );

            if (subgraph.Uses(FederationSpec.Override))
                foreach (var type in subgraph.Types)
                    foreach (var field in type.Fields)
                        CheckOverride(field, names, warnings);
            EmptiedTypes.WarnOfFieldSets(graph, subgraph, warnings);
        }

        if (graph.Uses(FederationSpec.InterfaceObject))
            foreach (var type in graph.Types.Where(type => type.Kind == TypeKind.Object && type.Interfaces.Length > 1))
                CheckStandIns(type, warnings);
        if (graph.Uses(FederationSpec.ListSize))
            foreach (var field in graph.Types.SelectMany(type => type.Fields))
                CheckSizedFields(field, warnings);
        if (graph.Uses(FederationSpec.Override))
            CheckLabels(graph, warnings);
        return warnings.ToImmutable();
    }

    /// <summary>
    /// A gateway sends an object to a service under one type name, so it reaches the fields of only one stand-in.
    /// </summary>
    private static void CheckStandIns(TypeGroup type, DiagnosticBag warnings)
    {
        var standIns = type
            .Interfaces.SelectMany(name => type.Graph.FindType(name)!.Declarations)
            .Where(declared => declared.IsInterfaceObject);
        foreach (var same in standIns.GroupBy(standIn => standIn.Subgraph).Where(same => same.Count() > 1))
            warnings.Report(
                CompositionCodes.OverlappingInterfaceObjects,
                type.Name,
                same,
                $"`{type.Name}` implements {Reporting.List(same.Select(standIn => standIn.Name))}, which each have @interfaceObject in `{same.Key.Name}`. "
                    + "Apollo's and Hive's gateways fail on a query for the fields of more than one. Give each @interfaceObject a service of its own."
            );
    }

    private static void CheckSizedFields(FieldGroup field, DiagnosticBag warnings)
    {
        if (SizedFields.MissingSomewhere(field) is [_, ..] missing)
            warnings.Report(
                CompositionCodes.SizedFieldDropped,
                field.Coordinate,
                field.Sources,
                $"@listSize on `{field.Coordinate}` sizes {Reporting.List(missing)}, which some service with that field does not resolve. "
                    + "The supergraph leaves that out, since Apollo Gateway would refuse it. Share the list, or give it a @listSize of its own."
            );
    }

    private static void CheckLabels(GraphGroups graph, DiagnosticBag warnings)
    {
        var labelled =
            from field in graph.Types.SelectMany(type => type.Fields)
            where field.Alone is null
            from taker in field.Declarations
            where taker.OverrideLabel is not null && field.OverriddenBy(taker) is not null
            from side in new[] { taker, field.OverriddenBy(taker)! }
            group side by side.Subgraph;
        foreach (var fields in labelled)
        {
            var reachable = ReachableIn(fields.Key);
            foreach (var field in fields.Where(field => !reachable.Contains(field.Parent)))
                warnings.Report(
                    CompositionCodes.OverrideLabelUnreachable,
                    field,
                    $"`{field.Coordinate}` is moved under a label, but no root or entity of `{fields.Key.Name}` leads to `{field.Parent.Name}`. "
                        + "Apollo Gateway refuses that. Give the type a @key there, or remove the label."
                );
        }
    }

    private static HashSet<SubgraphType> ReachableIn(SubgraphSchema subgraph)
    {
        var reached = new HashSet<SubgraphType>();
        var pending = new Stack<SubgraphType>(
            subgraph.Types.Where(type => SubgraphRoots.IsRoot(type.Name) || type.Keys.Count > 0)
        );
        while (pending.TryPop(out var type))
        {
            if (!reached.Add(type))
                continue;

            var returned = type
                .Fields.Where(field => !field.IsExternal)
                .Select(field => field.ReturnType)
                .OfType<SubgraphType>();
            foreach (var next in type.Definition.IsAbstract ? type.PossibleTypes : returned)
                pending.Push(next);
        }

        return reached;
    }

    private static void CheckOverride(SubgraphField field, HashSet<string> services, DiagnosticBag warnings)
    {
        if (field.OverrideSource is { } source && !services.Contains(source))
            warnings.Report(
                CompositionCodes.OverrideSourceUnknown,
                field,
                $"`{field.Coordinate}` overrides `{source}`, which is not a service of the graph. Correct the name, or remove @override if the move is finished."
            );
    }
}
