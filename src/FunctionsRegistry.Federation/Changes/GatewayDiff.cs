using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Federation.Changes;

/// <summary>
/// Lists what changed for a gateway between two supergraphs, which a diff of their public schemas cannot show.
/// As there, an element that is added or removed is one change, so only those in both supergraphs are compared.
/// </summary>
internal sealed class GatewayDiff
{
    private const int MostNamedServices = 10;

    private readonly GatewayView before;
    private readonly GatewayView after;
    private readonly Comparison diff;
    private readonly bool namesAgree;

    private GatewayDiff(SchemaModel older, SchemaModel newer, int mostOfEachSeverity)
    {
        (before, after) = (new GatewayView(older), new GatewayView(newer));
        diff = new Comparison(older, newer, new ChangeList(mostOfEachSeverity));
        namesAgree = before.UsesTheNamesOf(after);
    }

    /// <param name="publicChanges">
    /// What changed for clients. When that is nothing, and nothing that this diff has a name for changed either,
    /// every remaining difference is listed, so that two different supergraphs never read as the same.
    /// </param>
    public static ImmutableArray<SchemaChange> Compare(
        SchemaModel older,
        SchemaModel newer,
        int publicChanges,
        int mostOfEachSeverity = int.MaxValue
    )
    {
        var run = new GatewayDiff(older, newer, mostOfEachSeverity);
        run.CompareUrls();
        run.CompareAll(older.Types, newer.Types, oldOwner: null, owner: null);
        var changes = run.diff.Changes.Sorted();
        return changes.IsEmpty && publicChanges == 0 ? run.RemainingDifferences(mostOfEachSeverity) : changes;
    }

    public static SchemaChange ServiceMoved(string service, string from, string? to) =>
        new(
            ChangeKind.RegistryServiceUrlChanged,
            Dangerous,
            "",
            $"The service `{service}` moved from `{from}` to `{to}`."
        );

    /// <summary>Services that are composed from files often have no URL, which is not a move.</summary>
    private void CompareUrls()
    {
        foreach (var (service, url) in after.Urls)
            if (before.Urls.GetValueOrDefault(service) is { Length: > 0 } old && url.Length > 0 && old != url)
                diff.Changes.Add(ServiceMoved(service, old, url));
    }

    private void CompareAll<T>(ImmutableArray<T> older, ImmutableArray<T> newer, Element? oldOwner, Site? owner)
        where T : Element =>
        diff.Pair(
            older,
            newer,
            removed: _ => { },
            added: _ => { },
            kept: (old, element) => CompareElement(old, oldOwner, owner?.Child(element) ?? new Site(element))
        );

    private void CompareElement(Element old, Element? oldOwner, Site site)
    {
        var isAlike = HaveSameDirectives(old, site.Element);
        if (!isAlike)
        {
            foreach (var change in AccessChanges.Between(before, old, after, site))
                diff.Changes.Add(change);
            CompareKeys(old, site);
            ComparePlanningHints(old, site);
            CompareInstructions(old, site);
        }

        switch (old, site.Element)
        {
            case (TypeDefinition oldType, TypeDefinition type):
                CompareAll(oldType.Fields, type.Fields, old, site);
                CompareAll(oldType.InputFields, type.InputFields, old, site);
                CompareAll(oldType.EnumValues, type.EnumValues, old, site);
                break;
            case (FieldDefinition oldField, FieldDefinition field):
                var ownersMayDiffer = !isAlike || !HaveSameDirectives(oldOwner!, site.Parent!);
                if (ownersMayDiffer && site.Parent is TypeDefinition { Kind: TypeKind.Object })
                    CompareOwners(before.OwnersOf(oldField, oldOwner!), after.OwnersOf(field, site.Parent), site);
                CompareAll(oldField.Arguments, field.Arguments, old, site);
                break;
        }
    }

    private bool HaveSameDirectives(Element old, Element element) =>
        namesAgree && old.Directives.AsSpan().SequenceEqual(element.Directives.AsSpan());

    private void CompareKeys(Element old, Site site)
    {
        var (lost, gained) = DifferencesInKeptServices(before.KeysOf(old), after.KeysOf(site.Element));
        foreach (var (service, key) in lost)
            diff.Add(ChangeKind.KeyRemoved, Dangerous, site, $"`{site.Coordinate}` lost the key {key} in `{service}`.");
        foreach (var (service, key) in gained)
            diff.Add(ChangeKind.KeyAdded, Safe, site, $"`{site.Coordinate}` gained the key {key} in `{service}`.");
    }

    private void ComparePlanningHints(Element old, Site site)
    {
        var kind = ChangeKind.QueryPlanningChanged;
        var (lost, gained) = DifferencesInKeptServices(
            before.PlanningHintsOf(old),
            after.PlanningHintsOf(site.Element)
        );
        foreach (var (service, hint) in lost)
            diff.Add(kind, Dangerous, site, $"`{site.Coordinate}` no longer has {hint} in `{service}`.");
        foreach (var (service, hint) in gained)
            diff.Add(kind, Dangerous, site, $"`{site.Coordinate}` now has {hint} in `{service}`.");
    }

    private void CompareInstructions(Element old, Site site)
    {
        List<Directive> had = [.. before.InstructionsOf(old)],
            has = [.. after.InstructionsOf(site.Element)];
        foreach (var directive in had.Except(has))
            Add(ChangeKind.GatewayDirectiveRemoved, directive, "was removed from");
        foreach (var directive in has.Except(had))
            Add(ChangeKind.GatewayDirectiveAdded, directive, "was added to");

        // What a tag hides or shows is listed under each contract.
        void Add(ChangeKind kind, Directive directive, string verb) =>
            diff.Add(
                kind,
                directive.Name == FederationSpec.Tag ? Safe : Dangerous,
                site,
                $"`{Wording.Excerpt(ValuePrinter.Print(directive))}` {verb} `{site.Coordinate}`."
            );
    }

    /// <summary>A service that is new to the graph shares the key fields of its entities, which is no news.</summary>
    private void CompareOwners(IEnumerable<string> oldOwners, IEnumerable<string> newOwners, Site site)
    {
        List<string> had = [.. oldOwners],
            has = [.. newOwners];
        var isLost = had.Except(has).Any(IsKept) || (had.Count > 0 && !had.Intersect(has).Any());
        if (!isLost && !has.Except(had).Any(IsKept))
            return;
        var message = $"`{site.Coordinate}` is now resolved by {Listed(has)} instead of {Listed(had)}.";
        diff.Add(ChangeKind.FieldOwnersChanged, isLost ? Dangerous : Safe, site, message);

        static string Listed(List<string> services)
        {
            if (services.Count == 0)
                return "no service of its own";
            var named = services.Order(StringComparer.Ordinal).Take(MostNamedServices).Select(name => $"`{name}`");
            var rest = services.Count > MostNamedServices ? $" and {services.Count - MostNamedServices} more" : "";
            return string.Join(", ", named) + rest;
        }
    }

    private (IEnumerable<(string, string)> Lost, IEnumerable<(string, string)> Gained) DifferencesInKeptServices(
        IEnumerable<(string Service, string)> older,
        IEnumerable<(string Service, string)> newer
    )
    {
        List<(string Service, string)> had = [.. older],
            has = [.. newer];
        return (
            had.Except(has).Where(fact => IsKept(fact.Service)),
            has.Except(had).Where(fact => IsKept(fact.Service))
        );
    }

    private bool IsKept(string service) => before.Urls.ContainsKey(service) && after.Urls.ContainsKey(service);

    /// <summary>No client sees any of these, so none is breaking.</summary>
    private ImmutableArray<SchemaChange> RemainingDifferences(int mostOfEachSeverity)
    {
        var kind = ChangeKind.SupergraphChanged;
        ImmutableArray<SchemaChange> ofServices =
        [
            .. before
                .Urls.Keys.Where(service => !IsKept(service))
                .Select(service => new SchemaChange(kind, Dangerous, "", $"The service `{service}` left the graph.")),
            .. after
                .Urls.Keys.Where(service => !IsKept(service))
                .Select(service => new SchemaChange(kind, Dangerous, "", $"The service `{service}` joined the graph.")),
        ];
        if (!ofServices.IsEmpty)
            return ofServices;

        return [.. SchemaDiff.Compare(diff.Before, diff.After, mostOfEachSeverity).Select(AsSupergraphChange)];

        SchemaChange AsSupergraphChange(SchemaChange change) =>
            change with
            {
                Kind = change.Count is null ? kind : change.Kind,
                Severity = change.Severity == Safe ? Safe : Dangerous,
                Message = $"In the supergraph only: {change.Message}",
            };
    }
}
