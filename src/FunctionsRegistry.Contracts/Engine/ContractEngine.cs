using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine.Rules;
using FunctionsRegistry.Contracts.Engine.Tags;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// Cuts a contract from a schema: mark each element, close the result so that it is valid, prune, validate.
/// </summary>
internal sealed class ContractEngine
{
    private readonly ContractSource source;
    private readonly ContractDefinition? definition;
    private readonly ElementTable table;
    private readonly Visibility executable;
    private readonly DiagnosticBag errors = new();
    private readonly DiagnosticBag warnings = new();
    private readonly IReadOnlySet<string> marks;
    private Visibility listed;

    private ContractEngine(ContractSource source, ContractDefinition? definition)
    {
        this.source = source;
        this.definition = definition;
        table = source.Table;
        listed = executable = new Visibility(table);
        marks =
            definition is not null
                ? source
                    .MarkNames.Union(FilterDirectives.All)
                    .Union(definition.MarkingDirectives().Where(name => name is not null))
                    .ToHashSet()
            : source.IsComposed ? source.MarkNames.ToHashSet()
            : [source.InaccessibleName];

        for (var id = 0; id < table.Count; id++)
        {
            if (table.KindOf(id) == ElementKind.Directive && marks.Contains(table[id].Name))
                executable.Hide(id, Cause.FilterDirective);
            else if (table[id].HasDirective(source.InaccessibleName))
                executable.Hide(id, Cause.Inaccessible);
        }
    }

    /// <summary>
    /// A supergraph keeps its defaults whole, and gateways refuse one that names an inaccessible field.
    /// </summary>
    private bool TrimsDefaults => definition?.Rules == ContractRules.Public && !source.IsComposed;

    /// <param name="alsoHides">Hides more elements, given by their numbers in the source's table.</param>
    public static ContractResult Build(
        ContractSource source,
        ContractDefinition definition,
        Func<int, bool>? alsoHides = null
    ) => new ContractEngine(source, definition).Build(definition, alsoHides);

    /// <summary>
    /// Removes what is <c>@inaccessible</c>. Elements that need what was removed are not hidden along with it.
    /// </summary>
    public static ContractResult BuildApi(ContractSource source)
    {
        var engine = new ContractEngine(source, null);
        engine.Close(engine.executable, new ClosurePolicy { HideEmptied = false }, warns: false);
        return engine.Finish(engine.errors.HasErrors ? null : new Cutter(engine.executable, engine.marks, null).Cut());
    }

    private ContractResult Build(ContractDefinition contract, Func<int, bool>? alsoHides)
    {
        foreach (var fault in contract.Validate(requireEffect: false))
            errors.Add(fault);
        if (errors.HasErrors)
            return Finish(null);

        MarkAudit.Run(source, contract, errors, warnings);
        var rules = MarkingRules.For(source, contract, executable);
        rules.MarkHidden();
        for (var id = 0; alsoHides is not null && id < table.Count; id++)
            if (!executable.IsHidden(id) && alsoHides(id))
                executable.Hide(id, Cause.Predicate);

        Close(
            executable,
            warns: true,
            policy: new ClosurePolicy
            {
                Cascade = contract.Cascades(),
                WholeAbstractTypes = contract.Rules == ContractRules.Public,
                IsEssentialArgument = rules.IsEssentialArgument,
                TrimDefaults = TrimsDefaults,
            }
        );
        if (!errors.HasErrors)
            Unlist(rules);
        if (errors.HasErrors)
            return Finish(null);

        var schema = new Cutter(listed, marks, new TextRedactor(listed, warnings, errors)).Cut();
        var executableSchema = listed == executable ? schema : new Cutter(executable, marks, null).Cut();

        // The steps above should leave nothing to find. If they do, the contract fails instead of being served.
        SchemaValidator.Validate(
            schema,
            errors,
            source.IsComposed ? SchemaValidator.FederationRules : SchemaValidator.AllRules
        );
        if (errors.HasErrors)
            return Finish(null);

        foreach (var warning in source.GatewayWarnings?.Invoke(executable, listed) ?? [])
            warnings.Add(warning);
        return Finish(schema, executableSchema);
    }

    private void Close(Visibility visibility, ClosurePolicy policy, bool warns)
    {
        var explainer = new Explainer(visibility, definition);
        var closure = Closure.Run(visibility, policy);
        if (table.Root(OperationType.Query) is var query && visibility.IsMarked(query))
            errors.Add(explainer.HiddenQueryRoot(query));
        foreach (var need in closure.Unmet.OrderBy(need => need.Dependent).Take(DiagnosticBag.Capacity))
            errors.Add(explainer.Error(need));
        foreach (var id in closure.Cascaded.Take(warns ? DiagnosticBag.Capacity : 0))
            warnings.Add(explainer.CascadeWarning(id));

        // Composition has already chosen a federated graph's directives, and its supergraph must keep their arguments'
        // types.
        if (!errors.HasErrors)
            Pruner.Run(visibility, types: definition?.RemoveUnreachableTypes ?? false, directives: !source.IsComposed);
    }

    private void Unlist(MarkingRules rules)
    {
        for (var id = 0; id < table.Count; id++)
        {
            if (rules.UnlistingMark(id) is not { } mark || executable.IsHidden(id))
                continue;
            if (listed == executable)
                listed = executable.Copy();
            listed.Hide(id, Cause.Unlisted, mark);
        }

        if (listed != executable)
            Close(listed, new ClosurePolicy { Cascade = true, TrimDefaults = TrimsDefaults }, warns: false);
    }

    private ContractResult Finish(SchemaModel? schema, SchemaModel? executableSchema = null) =>
        new(executable, listed, definition)
        {
            Schema = schema,
            Executable = executableSchema ?? schema,
            Errors = errors.ToImmutable(),
            Warnings = warnings.ToImmutable(),
            Restricted =
                schema is not null && definition?.Restricted is { } restriction ? [.. FindRestricted(restriction)] : [],
        };

    private IEnumerable<string> FindRestricted(Restriction restriction)
    {
        HashSet<string> tags = TagComparer.SetOf(restriction.Tags),
            directives = [.. restriction.Directives];
        bool Restricts(int id) =>
            (source.Marks.FindTag(id, tags) ?? source.Marks.FindDirective(id, directives)) is not null;

        return Enumerable
            .Range(0, table.Count)
            .Where(id => !executable.IsHidden(id))
            .Where(id =>
                Restricts(id)
                || (source.Marks.Copies.TryGetValue(id, out var original) && Restricts(original))
                || table.InheritsRestriction(id, Restricts, executable.IsHidden)
            )
            .Select(table.CoordinateOf);
    }
}
