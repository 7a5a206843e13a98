using System.Collections.Concurrent;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Linking;

/// <summary>Which version of Federation a subgraph speaks, and what it calls each of Federation's directives.</summary>
internal sealed class Dialect
{
    private static readonly Dialect PlainFederation1 = new([]);

    private readonly Dictionary<string, string> specNames = new(FederationSpec.Definitions.Directives.Length);
    private readonly ConcurrentDictionary<string, DirectiveDefinition> definitions = new(
        concurrencyLevel: 1,
        capacity: 7
    );
    private readonly Link? federation;
    private readonly ImmutableArray<Link> accessLinks;

    private Dialect(ImmutableArray<Link> links)
    {
        Links = links;
        federation = links.FirstOrDefault(link => link.Is("federation"));
        foreach (var directive in FederationSpec.Definitions.Directives)
        {
            var isAvailable = IsFederation1
                ? FederationSpec.IsInFederation1(directive.Name)
                : Has(FederationSpec.Since(directive.Name));
            if (isAvailable)
                specNames.TryAdd(federation?.DirectiveName(directive.Name) ?? directive.Name, directive.Name);
        }

        // The directives that hide or protect have specs of their own, which a subgraph may link directly.
        accessLinks = links.RemoveAll(link => !FederationSpec.AccessDirectives.Any(link.Is));
        foreach (var link in links)
            if (link.Is(FederationSpec.Tag) || link.Is(FederationSpec.Inaccessible) || accessLinks.Contains(link))
                specNames.TryAdd(link.DirectiveName(link.Name), link.Name);

        var scalars = IsFederation1
            ? ["FieldSet"]
            : FederationSpec.Definitions.Types.Select(type => type.Name).Where(name => Has(FederationSpec.Since(name)));
        var accessScalars = accessLinks.SelectMany(
            link => Define(link.DirectiveName(link.Name))!.Arguments,
            (_, argument) => argument.Type.Name
        );
        Scalars =
        [
            .. scalars
                .Select(ScalarName)
                .Union(accessScalars)
                .Select(name => new TypeDefinition(TypeKind.Scalar, name)),
        ];
    }

    public ImmutableArray<Link> Links { get; }

    public bool IsFederation1 => federation is null;

    /// <summary>From the subgraph's name for a directive to the spec's.</summary>
    public IReadOnlyDictionary<string, string> SpecNames => specNames;

    /// <summary>The scalars that Federation's directives take, under the subgraph's names.</summary>
    public ImmutableArray<TypeDefinition> Scalars { get; }

    public static Dialect Of(ImmutableArray<Link> links) => links.IsEmpty ? PlainFederation1 : new(links);

    /// <summary>Whether this is Federation 2, at this minor version or a later one.</summary>
    public bool Has(int minor) => federation?.Version?.Minor >= minor;

    /// <summary>Null when the directive is not Federation's.</summary>
    public string? SpecNameOf(string localName) => specNames.TryGetValue(localName, out var name) ? name : null;

    /// <summary>The definition that the subgraph need not write; null when the directive is not Federation's.</summary>
    public DirectiveDefinition? Define(string localName) =>
        specNames.ContainsKey(localName)
            ? definitions.GetOrAdd(localName, static (name, dialect) => dialect.NewDefinition(name), this)
            : null;

    public Directive? Find(Element element, string specName)
    {
        foreach (var directive in element.Directives)
            if (SpecNameOf(directive.Name) == specName)
                return directive;
        return null;
    }

    public ImmutableArray<Directive> FindAll(Element element, string specName)
    {
        var found = new ItemBuffer<Directive>();
        foreach (var directive in element.Directives)
            if (SpecNameOf(directive.Name) == specName)
                found.Add(directive);
        return found.ToImmutable();
    }

    public bool Applies(Element element, string specName) => Find(element, specName) is not null;

    /// <summary>
    /// Whether a directive belongs to Federation or to <c>@link</c>, including those of versions later than ours.
    /// </summary>
    public bool OwnsDirective(string name) =>
        name == "link" || specNames.ContainsKey(name) || federation?.SpecNameOfDirective(name) is not null;

    /// <summary>
    /// Whether a type only serves the protocol between subgraph and gateway, and so is no part of the graph.
    /// </summary>
    public bool OwnsType(string name) =>
        name is "_Any" or "_Entity" or "_Service" or "_FieldSet" or "link__Import" or "link__Purpose"
        || (federation?.OwnsType(name) ?? name.StartsWith("federation__", StringComparison.Ordinal))
        || IsOfAccessSpec(name);

    private bool IsOfAccessSpec(string typeName)
    {
        foreach (var link in accessLinks)
            if (link.OwnsType(typeName))
                return true;
        return false;
    }

    private DirectiveDefinition NewDefinition(string localName)
    {
        var specName = specNames[localName];
        var ownSpec = accessLinks.FirstOrDefault(link => link.DirectiveName(link.Name) == localName);
        var definition = FederationSpec.Define(specName, localName, scalar =>
            ownSpec?.TypeName(scalar) ?? ScalarName(scalar)
        );
        return specName == FederationSpec.Override && !Has(FederationSpec.OverrideLabelsSince)
            ? definition with
            {
                Arguments = definition.Arguments.RemoveAll(argument => argument.Name == "label"),
            }
            : definition;
    }

    private string ScalarName(string specName) => federation?.TypeName(specName) ?? $"_{specName}";
}
