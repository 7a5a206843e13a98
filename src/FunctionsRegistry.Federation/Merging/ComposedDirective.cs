using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// One <c>@composeDirective</c>: a subgraph asks for a directive of its own to be kept in the supergraph.
/// </summary>
/// <param name="Name">Without <c>@</c>.</param>
internal sealed record ComposedDirective(SubgraphSchema Subgraph, Directive Request, string Name) : IDeclaration
{
    public DirectiveDefinition? Definition { get; } = Subgraph.Model.FindDirective(Name);

    /// <summary>The spec that the directive comes from.</summary>
    public Link? Link { get; } =
        Subgraph.Dialect.Links.FirstOrDefault(link => link.SpecNameOfDirective(Name) is not null);

    public string? SpecName => Link?.SpecNameOfDirective(Name);

    public string Coordinate => Coordinates.Directive(Name);

    Element IDeclaration.Element => new DirectiveDefinition(Name) { Position = Request.Position };

    /// <summary>Leaves out the requests for directives that are kept anyway.</summary>
    public static List<ComposedDirective> FindAll(IReadOnlyList<SubgraphSchema> subgraphs) =>
        [
            .. from subgraph in subgraphs
            from request in subgraph.Dialect.FindAll(subgraph.Model.Definition, FederationSpec.ComposeDirective)
            let name = (request.StringArgument("name") ?? "").TrimStart('@')
            where !CarriedSpecs.Carries(subgraph.Dialect.SpecNameOf(name))
            select new ComposedDirective(subgraph, request, name),
        ];
}
