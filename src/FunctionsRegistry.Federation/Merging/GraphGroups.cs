using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>The subgraphs' declarations, grouped by name once so that no rule searches the subgraphs again.</summary>
internal sealed class GraphGroups
{
    /// <summary>
    /// Every field of an <c>@interfaceObject</c> goes to every implementation, so a small text could ask for billions.
    /// </summary>
    private const int MostInheritedFields = 1_000_000;

    private readonly OrderedDictionary<string, TypeGroup> types;
    private readonly HashSet<string?> used = [];

    public GraphGroups(IReadOnlyList<SubgraphSchema> subgraphs, DiagnosticBag errors)
    {
        Subgraphs = subgraphs;
        types = new(subgraphs.Sum(subgraph => subgraph.Types.Count));
        foreach (var subgraph in subgraphs)
        {
            foreach (var directive in subgraph.Model.Directives)
                used.Add(subgraph.Dialect.SpecNameOf(directive.Name));
            foreach (var type in subgraph.Types)
            {
                if (!types.TryGetValue(type.Name, out var group))
                    types.Add(type.Name, group = new TypeGroup(this, type));
                group.Add(type);
            }
        }

        foreach (var type in types.Values)
            type.LinkInterfaces();
        if (Uses(FederationSpec.InterfaceObject))
            HandDownStandInFields(errors);

        ComposedDirectives = Uses(FederationSpec.ComposeDirective) ? ComposedDirective.FindAll(subgraphs) : [];
        ExecutableDirectives = ExecutableDirective.FindAll(subgraphs, ComposedDirectives);
        EnumUsage = new EnumUsage(this);
        RequiresAccess = FederationSpec.AccessDirectives.Any(Uses);
    }

    public IReadOnlyList<SubgraphSchema> Subgraphs { get; }

    public OrderedDictionary<string, TypeGroup>.ValueCollection Types => types.Values;

    public List<ComposedDirective> ComposedDirectives { get; }

    public List<ExecutableDirective> ExecutableDirectives { get; }

    public EnumUsage EnumUsage { get; }

    /// <summary>Whether any element has <c>@authenticated</c>, <c>@requiresScopes</c> or <c>@policy</c>.</summary>
    public bool RequiresAccess { get; }

    /// <summary>Whether any subgraph applies a directive of Federation.</summary>
    public bool Uses(string specName) => used.Contains(specName);

    public TypeGroup? FindType(string name) => types.TryGetValue(name, out var type) ? type : null;

    public FieldGroup GroupOf(SubgraphField field) => types[field.Parent.Name].FindField(field.Name)!;

    /// <summary>Adds the services and a position to an error that was found in the merged schema.</summary>
    public Diagnostic Locate(Diagnostic error)
    {
        if (error.Coordinate?.Split('.', '(', ':') is not [var typeName, .. var members])
            return error;

        IEnumerable<IDeclaration> declarations = FindType(typeName)?.DeclarationsOf(members.FirstOrDefault())
            ?? DeclarationsOfDirective(typeName[1..]);
        if (!error.Services.IsEmpty)
            return
                error.Line is null
                && declarations.FirstOrDefault(found => found.Subgraph.Name == error.Services[0]) is { } first
                ? error.At(first.Element.Position)
                : error;

        // A merged element has the position of its first declaration.
        var located = error with { Services = [.. declarations.Select(found => found.Subgraph.Name)] };
        return declarations.FirstOrDefault() is { } declaration ? located.At(declaration.Element.Position) : error;
    }

    private void HandDownStandInFields(DiagnosticBag errors)
    {
        if (types.Values.Sum(type => (long)type.StandInFields.Count * type.Implementers.Count) > MostInheritedFields)
            errors.Add(
                new Diagnostic(
                    DiagnosticCodes.LimitExceeded,
                    $"@interfaceObject would add more than the limit of {MostInheritedFields:N0} fields to the "
                        + "implementations. Use fewer fields or implementations."
                )
            );
        else
            foreach (var type in types.Values)
                type.HandDownStandInFields();
    }

    private IEnumerable<IDeclaration> DeclarationsOfDirective(string name) =>
        [
            .. ExecutableDirectives.Find(directive => directive.Name == name)?.Declarations ?? [],
            .. ComposedDirectives.Where(directive => directive.Name == name),
        ];
}
