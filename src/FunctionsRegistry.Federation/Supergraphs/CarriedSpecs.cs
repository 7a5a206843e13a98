using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Federation's directives that pass into the supergraph, where each belongs to a spec that is linked only if it is
/// used.
/// </summary>
internal sealed class CarriedSpecs
{
    private static readonly ImmutableArray<Spec> All =
    [
        new(FederationSpec.Tag, "v0.3", ForSecurity: false, [FederationSpec.Tag]),
        new(FederationSpec.Inaccessible, "v0.2", ForSecurity: true, [FederationSpec.Inaccessible]),
        new(FederationSpec.Authenticated, "v0.1", ForSecurity: true, [FederationSpec.Authenticated]),
        new(FederationSpec.RequiresScopes, "v0.1", ForSecurity: true, [FederationSpec.RequiresScopes]),
        new(FederationSpec.Policy, "v0.1", ForSecurity: true, [FederationSpec.Policy]),
        new(FederationSpec.Context, "v0.1", ForSecurity: true, [FederationSpec.Context, FederationSpec.FromContext]),
        new(FederationSpec.Cost, "v0.1", ForSecurity: false, [FederationSpec.Cost, FederationSpec.ListSize]),
    ];

    /// <summary>For each directive in use, its name in the supergraph and the first element that has it.</summary>
    private readonly Dictionary<string, (string Name, IDeclaration On)> used = [];
    private readonly Dictionary<string, (string Name, IDeclaration On)> mismatched = [];

    public static bool Carries(string? directive) => All.Any(spec => spec.Directives.Contains(directive!));

    /// <summary>Links <c>@inaccessible</c> under the given name.</summary>
    public static LinkedSpec Inaccessible(string name) =>
        Link(
            All.First(spec => spec.Name == FederationSpec.Inaccessible),
            new() { [FederationSpec.Inaccessible] = name }
        );

    public bool Uses(string directive) => used.ContainsKey(directive);

    /// <summary>What the supergraph calls a directive; null while it is not in use.</summary>
    public string? NameOf(string directive) => used.TryGetValue(directive, out var use) ? use.Name : null;

    /// <summary>
    /// The directive under its name in the supergraph. That is the spec's, but for the cost directives: other composers
    /// keep the subgraphs' name for those.
    /// </summary>
    public Directive Use(string specName, Directive directive, IDeclaration on)
    {
        var name = specName is FederationSpec.Cost or FederationSpec.ListSize ? directive.Name : specName;
        if (!used.TryAdd(specName, (name, on)) && used[specName].Name != name)
            mismatched.TryAdd(specName, (name, on));
        return name == directive.Name ? directive : directive with { Name = name };
    }

    public List<LinkedSpec> Link(DiagnosticBag errors)
    {
        foreach (var (specName, (name, on)) in mismatched)
            errors.Report(
                CompositionCodes.LinkImportNameMismatch,
                Coordinates.Directive(name),
                [on, used[specName].On],
                $"`@{specName}` is called `@{name}` in `{on.Subgraph.Name}`, but `@{used[specName].Name}` in "
                    + $"`{used[specName].On.Subgraph.Name}`. Import it under one name."
            );

        var names = used.ToDictionary(use => use.Key, use => use.Value.Name);
        return [.. All.Where(spec => spec.Directives.Any(Uses)).Select(spec => Link(spec, names))];
    }

    private static LinkedSpec Link(Spec spec, Dictionary<string, string> names)
    {
        string Unimported(string directive) => directive == spec.Name ? directive : $"{spec.Name}__{directive}";
        string NameOf(string directive) => names.GetValueOrDefault(directive) ?? Unimported(directive);

        var imports = spec
            .Directives.Where(directive => NameOf(directive) != Unimported(directive))
            .Select(directive => new Import($"@{directive}", $"@{NameOf(directive)}"));
        var directives = spec
            .Directives.Select(directive =>
                FederationSpec.Define(directive, NameOf(directive), scalar => $"{spec.Name}__{scalar}")
            )
            .ToImmutableArray();
        var scalars = directives
            .SelectMany(directive => directive.Arguments, (_, argument) => argument.Type.Name)
            .Where(name => !BuiltIns.IsScalar(name));
        return new LinkedSpec(
            SupergraphSpecs.LinkTo(
                $"{Linking.Link.ApolloSpecs}/{spec.Name}/{spec.Version}",
                spec.ForSecurity ? "SECURITY" : null,
                imports
            ),
            directives,
            [.. scalars.Select(name => new TypeDefinition(TypeKind.Scalar, name))]
        );
    }

    /// <param name="ForSecurity">A gateway that does not know the spec must refuse the supergraph.</param>
    private sealed record Spec(string Name, string Version, bool ForSecurity, ImmutableArray<string> Directives);
}
