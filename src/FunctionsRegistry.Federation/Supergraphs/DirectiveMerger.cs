using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Decides which of the directives on an element's declarations reach the supergraph, and with what arguments.
/// </summary>
internal sealed class DirectiveMerger(GraphGroups graph, DiagnosticBag errors)
{
    private const int UsualRepeats = 100;

    private readonly HashSet<(SubgraphSchema, string)> composed =
    [
        .. graph.ComposedDirectives.Select(directive => (directive.Subgraph, directive.Name)),
    ];
    private readonly List<Directive> merged = [];
    private readonly HashSet<(string Name, string Arguments)> repeated = [];

    public CarriedSpecs Carried { get; } = new();

    /// <summary>
    /// Gateways on older editions of GraphQL do not know <c>@oneOf</c>, so a supergraph that uses it defines it.
    /// </summary>
    public HashSet<DirectiveDefinition> BuiltInsToDefine { get; } = [];

    /// <param name="joins">These come first.</param>
    /// <param name="accessSources">Where access requirements are read; null if there can be none.</param>
    public ImmutableArray<Directive> Merge(
        IReadOnlyList<IDeclaration> declarations,
        ImmutableArray<Directive> joins,
        IEnumerable<IDeclaration>? accessSources = null
    )
    {
        merged.Clear();
        ForgetRepeats();
        for (var i = 0; i < declarations.Count; i++)
            foreach (var directive in declarations[i].Element.Directives)
                Add(directive, declarations[i]);

        if (accessSources?.Where(source => !source.Element.Directives.IsEmpty).ToList() is [_, ..] sources)
            foreach (var name in FederationSpec.AccessDirectives)
                AddAccess(name, sources);
        return merged.Count == 0 ? joins : [.. joins, .. merged];
    }

    private void Add(Directive directive, IDeclaration on)
    {
        var subgraph = on.Subgraph;
        switch (subgraph.Dialect.SpecNameOf(directive.Name))
        {
            case FederationSpec.Inaccessible:
                AddOnce(Carried.Use(FederationSpec.Inaccessible, directive, on));
                break;
            case FederationSpec.Tag:
                AddDistinct(Carried.Use(FederationSpec.Tag, directive, on));
                break;
            case FederationSpec.Context:
                var name = new StringValue(JoinDirectives.ContextName(subgraph, directive.StringArgument("name")!));
                AddDistinct(
                    Carried.Use(FederationSpec.Context, directive with { Arguments = [new("name", name)] }, on)
                );
                break;
            case FederationSpec.Cost:
                AddOnce(Carried.Use(FederationSpec.Cost, directive, on), CostMerging.Heavier);
                break;
            case FederationSpec.ListSize:
                AddOnce(
                    Carried.Use(FederationSpec.ListSize, CostMerging.SpelledOut(directive), on),
                    CostMerging.Larger
                );
                break;
            case null
                when composed.Contains((subgraph, directive.Name))
                    && subgraph.Model.FindDirective(directive.Name)!.IsRepeatable:
                AddDistinct(directive);
                break;
            case null when composed.Contains((subgraph, directive.Name)):
                AddOnce(directive);
                break;
            case null when IsBuiltIn(directive, on.Element):
                AddOnce(directive);
                if (directive.Name == "oneOf")
                    BuiltInsToDefine.Add(BuiltIns.Directives.Find(directive.Name)!);
                break;
        }
    }

    /// <summary>
    /// A subgraph may have widened a built-in directive to places where the supergraph's has no meaning.
    /// </summary>
    private static bool IsBuiltIn(Directive directive, Element element) =>
        (directive.Name, element)
            is
                ("deprecated", FieldDefinition or InputValueDefinition or EnumValueDefinition)
                or
                ("specifiedBy", TypeDefinition { Kind: TypeKind.Scalar })
                or
                ("oneOf", TypeDefinition { Kind: TypeKind.InputObject });

    /// <summary>Without a way to combine two, the first stays.</summary>
    private void AddOnce(Directive directive, Func<Directive, Directive, Directive>? combine = null)
    {
        var index = merged.FindIndex(other => other.Name == directive.Name);
        if (index < 0)
            merged.Add(directive);
        else if (combine is not null)
            merged[index] = combine(merged[index], directive);
    }

    /// <summary>
    /// Clearing a set costs its capacity, so one element with a great many tags must not leave it large.
    /// </summary>
    private void ForgetRepeats()
    {
        repeated.Clear();
        if (repeated.Capacity > UsualRepeats)
            repeated.TrimExcess();
    }

    private void AddDistinct(Directive directive)
    {
        // A directive with only a name, such as @tag, is told apart by that name, which saves printing it.
        var identity = directive.Arguments is [{ Name: "name", Value: StringValue only }]
            ? only.Text
            : ValuePrinter.Print(directive);
        if (repeated.Add((directive.Name, identity)))
            merged.Add(directive);
    }

    private void AddAccess(string name, List<IDeclaration> sources)
    {
        if (AccessRequirement.Applications(name, sources).ToList() is not [var first, ..] all)
            return;

        if (all.Count == 1 || AccessRequirement.ArgumentOf(name) is not { } argument)
            merged.Add(Carried.Use(name, AccessRequirement.WithFullLists(first), sources[0]));
        else if (AccessRequirement.Of(name, all) is { } requirement)
            merged.Add(Carried.Use(name, new Directive(name, [new(argument, requirement.ToValue())]), sources[0]));
        else
            errors.Report(
                DiagnosticCodes.LimitExceeded,
                sources[0].Element.Name,
                sources,
                $"Combining the @{name} directives of `{sources[0].Element.Name}` gives more than the limit of "
                    + $"{AccessRequirement.MostAlternatives} alternatives. Use fewer, or the same in each service."
            );
    }
}
