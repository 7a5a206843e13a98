using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;
using FunctionsRegistry.Federation.Satisfiability.Search;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Reports;

/// <summary>
/// Says, for each service that declares a field, why the gateway cannot get it there and what would help.
/// </summary>
internal sealed class DeadEndReport(Gateway gateway, DeadEnd fault)
{
    private readonly PlaceSet value = fault.At.Value;
    private readonly string field = fault.Field.Name;
    private readonly string origin = Reporting.AnyOf(fault.At.Arrivals.Select(place => place.Type.Service));

    public Diagnostic ToDiagnostic()
    {
        var owners = Owners()
            .OrderBy(owner => owner.Fields.Find(field)?.IsExternal)
            .ThenBy(owner => owner.Service, StringComparer.Ordinal)
            .ToList();
        string[] lines =
        [
            $"`{fault.Coordinate}` cannot be fetched for this operation{LabelSettings()}:",
            $"  {ExampleQuery.For(fault, gateway.Graph)}",
            .. Origin(),
            .. owners.Take(Reporting.MostNamesInMessage).Select(owner => $"- {Explain(owner)}"),
        ];
        return new Diagnostic(CompositionCodes.Unsatisfiable, string.Join('\n', lines))
        {
            Coordinate = field == FieldMoves.TypeName ? value.Type.Name : fault.Coordinate,
            Services =
            [
                .. owners
                    .Concat(fault.At.Arrivals.Select(place => place.Type))
                    .Select(local => local.Service)
                    .Distinct(),
            ],
        };
    }

    private IEnumerable<LocalType> Owners() =>
        field == FieldMoves.TypeName
            ? value.Places[0].Type.Joined.Locals.Where(local => !local.IsInterfaceObject)
            : value
                .Type.Supertypes.Prepend(value.Type)
                .SelectMany(type => type.Locals)
                .Where(local => local.Fields.Find(field) is not null);

    private string LabelSettings()
    {
        var settings = fault
            .Facts.OfType<LabelSetting>()
            .Select(setting => $"the override label `{setting.Label}` is {(setting.IsOn ? "on" : "off")}");
        return string.Join(" and ", settings.Order(StringComparer.Ordinal)) is { Length: > 0 } text
            ? $" while {text}"
            : "";
    }

    private IEnumerable<string> Origin()
    {
        if (field == FieldMoves.TypeName)
            yield return $"The value comes from an @interfaceObject in service {origin}, "
                + "and only a service with the interface can tell its type.";
        else if (fault.At.Parent is not null)
            yield return $"The `{value.Type.Name}` comes from service {origin}.";

        if (
            fault.At is { Field: { } mutation, Parent: { Parent: null, Value: var root } }
            && root.Type == gateway.Graph.Root(OperationType.Mutation)
            && gateway.Fields.Follow(root, mutation.Name, fault.Facts).Length > 1
        )
            yield return $"Other services share `{root.Type.Name}.{mutation.Name}`, but a mutation runs in only one, "
                + "and none is enough on its own.";
    }

    private string Explain(LocalType owner)
    {
        var place = Array.Find(value.Places, place => place.Type == owner);
        return owner.Fields.Find(field) switch
        {
            { IsOverridden: true } => $"Service `{owner.Service}` has lost the field to an @override.",
            { IsExternal: true } =>
                $"Service `{owner.Service}` marks the field @external, and no @provides on this path covers it.",
            { OnlyWhen: { } setting } when !fault.Facts.Contains(setting) =>
                $"Service `{owner.Service}` has the field only while the override label `{setting.Label}` is "
                    + $"{(setting.IsOn ? "on" : "off")}.",
            { } declared when place is not null => ExplainObstacle(place, declared),
            _ => ExplainUnreachable(owner),
        };
    }

    private string ExplainObstacle(Place place, LocalField declared)
    {
        var (service, type) = (place.Type.Service, place.Type.Joined.Name);
        switch (gateway.Fields.ObstacleAt(place, field, declared, fault.Facts))
        {
            case Obstacle.MissingContext:
                var argument = declared.ContextArguments.First(argument => !fault.Facts.Contains(argument));
                var context = argument.Context[(argument.Context.LastIndexOf("__", StringComparison.Ordinal) + 2)..];
                return $"Service `{service}` needs `{argument.Selection}` from the context `{context}`, "
                    + "and nothing above the field supplies it. "
                    + $"Return `{type}` only below a type that has this @context and can fetch those fields.";
            case Obstacle.EmptyType:
                return $"Service `{service}` has no field left on `{declared.Returns!.Joined.Name}`, "
                    + "which the field returns. Keep one there, or move this field too.";
            case Obstacle.RequiresWithoutKey:
                return $"Service `{service}` has a @requires on the field, "
                    + $"but no @key on `{type}` by which to receive what it requires. Add one.";
            default:
                var missing = Missing(gateway.Entities.ReachableFrom(place), declared.Requires!);
                return $"Service `{service}` requires `{missing}`, which cannot be fetched starting from `{service}`. "
                    + "Give the service that has it a @key that can be supplied from there. "
                    + "Check too for a cycle of @requires, an override label on it, "
                    + "and a fragment on a type that is never returned there.";
        }
    }

    private string ExplainUnreachable(LocalType owner)
    {
        var (service, type) = (owner.Service, owner.Joined.Name);
        var keys = owner.Keys.FindAll(key => key.IsResolvable);
        if (owner.Keys.Count == 0)
            return $"Service `{service}` has no @key on `{type}`, so the gateway cannot go there. Add one{OrShare()}.";
        if (keys.Count == 0)
            return $"Service `{service}` has only keys with `resolvable: false` on `{type}`, "
                + $"so the gateway cannot go there. Make one resolvable{OrShare()}.";
        if (keys.Find(key => gateway.FieldSets.CanSelect(value, key.Fields)) is { Fields: not null } circular)
            return $"Service `{service}` looks `{type}` up by `{circular.Fields}`, "
                + $"but part of that key would have to come from `{service}` itself. "
                + $"Give it a key that {origin} can supply.";
        return $"Service `{service}` looks `{type}` up by "
            + $"{Reporting.AnyOf(keys.Select(key => key.Fields.ToString()))}, "
            + $"but `{Missing(value, keys[0].Fields)}` cannot be fetched starting from {origin}. "
            + "Give the services a @key in common.";
    }

    private string OrShare() =>
        field == FieldMoves.TypeName ? "" : $", or resolve the field in {origin} too and mark it @shareable";

    /// <summary>
    /// The part of a field set that is out of reach; all of it when each part is in reach, but not from the same start.
    /// </summary>
    private SelectionSet Missing(PlaceSet from, SelectionSet fields) =>
        fields.Selections.RemoveAll(selection => gateway.FieldSets.CanSelect(from, selection)) is [_, ..] missing
            ? new SelectionSet(missing)
            : fields;
}
