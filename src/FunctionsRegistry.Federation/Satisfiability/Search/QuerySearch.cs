using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Search;

/// <summary>Walks every query of the public schema, breadth first, and visits each state once.</summary>
internal sealed class QuerySearch(Gateway gateway, AbstractFields abstractFields, VisitedStates visited)
{
    private static readonly FieldDefinition TypeNameField = new(
        FieldMoves.TypeName,
        TypeReference.Named("String", nonNull: true)
    );

    private readonly Queue<State> queue = new();
    private readonly OrderedDictionary<(JoinedType, string), Fault> faults = [];

    /// <summary>
    /// Finds one fault for each field that has any: the first, which is the one with the shortest query.
    /// </summary>
    public static IEnumerable<Fault> FindFaults(Gateway gateway, bool isFederation1)
    {
        var search = new QuerySearch(
            gateway,
            new AbstractFields(gateway, requiresCommonType: !isFederation1),
            new VisitedStates(gateway.Budget)
        );
        search.Run();
        return search.faults.Values.Take(DiagnosticBag.Capacity);
    }

    private void Run()
    {
        foreach (var operation in Keywords.Operations)
        {
            if (gateway.Graph.Root(operation) is not { IsPublic: true } root)
                continue;

            var places = root.Locals.Select(gateway.Atlas.PlaceOf).ToArray();
            var start = new State(gateway.Atlas.SetOf(root, places), Fact.None) { Arrivals = places };
            if (operation != OperationType.Query || visited.TryAdd(start.Value, start.Facts))
                AskEveryField(start, runsOnce: operation == OperationType.Mutation);
            Drain();
        }
    }

    private void Drain()
    {
        while (faults.Count < DiagnosticBag.Capacity && queue.TryDequeue(out var state))
        {
            if (state.Value.Type.Definition.IsAbstract)
                NarrowToEveryType(state);
            else
                AskEveryField(state, runsOnce: false);
        }
    }

    private void NarrowToEveryType(State state)
    {
        foreach (var type in gateway.Types.RuntimeTypesAt(state.Value.Places))
            if (type.IsPublic)
                Enqueue(state, field: null, state.Arrivals, gateway.Types.Narrow(state.Value, type), state.Facts);
    }

    private void AskEveryField(State state, bool runsOnce)
    {
        // Without the type there is no telling which fields apply, and one error says it better than one for each.
        if (!gateway.Fields.CanResolve(state.Value, FieldMoves.TypeName, state.Facts))
        {
            Report(new DeadEnd(state, TypeNameField, state.Facts));
            return;
        }

        var factsBelow = WithContextsOf(state);
        foreach (var field in state.Value.Type.Definition.Fields)
        {
            gateway.Budget.Spend(1);
            if (!gateway.Graph.IsPublic(field))
                continue;

            if (!gateway.Graph.OverrideLabels.TryGetValue((state.Value.Type, field.Name), out var label))
                Ask(state, field, state.Facts, factsBelow, runsOnce);
            else
                AskUnderLabel(state, field, label, factsBelow, runsOnce);
        }
    }

    /// <summary>
    /// A label is on or off for a whole query, so both settings are tried unless a field above has settled it.
    /// </summary>
    private void AskUnderLabel(
        State state,
        FieldDefinition field,
        string label,
        ImmutableHashSet<Fact> factsBelow,
        bool runsOnce
    )
    {
        LabelSetting on = new(label, IsOn: true),
            off = new(label, IsOn: false);
        if (state.Facts.Contains(on) || state.Facts.Contains(off))
        {
            Ask(state, field, state.Facts, factsBelow, runsOnce);
            return;
        }

        // An entity usually ends up in the same places either way. Not recording the setting then keeps labels from
        // multiplying states.
        var settingMatters = runsOnce || ValueOf(state, field, on) != ValueOf(state, field, off);
        foreach (var setting in (ReadOnlySpan<LabelSetting>)[off, on])
            Ask(
                state,
                field,
                state.Facts.Add(setting),
                settingMatters ? factsBelow.Add(setting) : factsBelow,
                runsOnce
            );
    }

    private PlaceSet? ValueOf(State state, FieldDefinition field, LabelSetting setting) =>
        gateway.Graph.Find(field.Type.Name) is { } type
            ? gateway.Entities.ReachableFromAny(
                type,
                gateway.Fields.Follow(state.Value, field.Name, state.Facts.Add(setting))
            )
            : null;

    private void Ask(
        State state,
        FieldDefinition field,
        ImmutableHashSet<Fact> facts,
        ImmutableHashSet<Fact> factsBelow,
        bool runsOnce
    )
    {
        if (gateway.Graph.Find(field.Type.Name) is not { } type)
        {
            if (!gateway.Fields.CanResolve(state.Value, field.Name, facts))
                Report(new DeadEnd(state, field, facts));
            return;
        }

        var arrivals = gateway.Fields.Follow(state.Value, field.Name, facts);
        if (arrivals.Length == 0)
            Report(new DeadEnd(state, field, facts));
        else if (type.Definition.IsAbstract && abstractFields.Check(state, field, type, arrivals) is { } fault)
            Report(fault);
        else if (arrivals.Length > 1 && runsOnce)
            TryEachService(state, field, type, arrivals, factsBelow);
        else
            Enqueue(state, field, arrivals, gateway.Entities.ReachableFromAny(type, arrivals), factsBelow);
    }

    /// <summary>
    /// A mutation must not run twice, so one of the services that share it has to be enough for any selection.
    /// </summary>
    private void TryEachService(
        State state,
        FieldDefinition field,
        JoinedType type,
        Place[] arrivals,
        ImmutableHashSet<Fact> facts
    )
    {
        Drain();
        var faultsOfAll = new List<Fault>();
        foreach (var arrival in arrivals)
        {
            var proven = visited.Count;
            var attempt = new QuerySearch(gateway, abstractFields, visited);
            attempt.Enqueue(state, field, [arrival], gateway.Entities.ReachableFromAny(type, [arrival]), facts);
            attempt.Drain();
            if (attempt.faults.Count == 0)
                return;

            faultsOfAll.AddRange(attempt.faults.Values);
            visited.RollBackTo(proven);
        }

        faultsOfAll.ForEach(Report);
    }

    /// <summary>
    /// An argument reads the nearest ancestor that sets its context, so this one replaces any further up.
    /// </summary>
    private ImmutableHashSet<Fact> WithContextsOf(State state)
    {
        var facts = state.Facts;
        foreach (var argument in state.Value.Type.ContextReaders)
            facts = gateway.FieldSets.CanSelect(state.Value, argument.Selection)
                ? facts.Add(argument)
                : facts.Remove(argument);
        return facts;
    }

    private void Enqueue(
        State parent,
        FieldDefinition? field,
        Place[] arrivals,
        PlaceSet value,
        ImmutableHashSet<Fact> facts
    )
    {
        if (visited.TryAdd(value, facts))
            queue.Enqueue(
                new State(value, facts)
                {
                    Parent = parent,
                    Field = field,
                    Arrivals = arrivals,
                }
            );
    }

    private void Report(Fault fault) => faults.TryAdd((fault.At.Value.Type, fault.Field.Name), fault);
}
