using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// <c>@composeDirective</c> names a directive that the subgraph defines and takes from a spec of its own.
/// </summary>
internal sealed class ComposeDirectiveRequestRule : IGraphRule
{
    public void Check(GraphGroups graph, DiagnosticBag errors)
    {
        foreach (var directive in graph.ComposedDirectives)
        {
            if (FindFault(directive) is { } fault)
                errors.Report(
                    CompositionCodes.DirectiveComposition,
                    directive.Coordinate,
                    [directive],
                    $"{ValuePrinter.Print(directive.Request)} {fault}"
                );
            else if (directive.Link is { HasNameAndVersion: false } link)
                errors.Report(
                    CompositionCodes.InvalidLinkIdentifier,
                    directive.Coordinate,
                    directive.Subgraph,
                    link.Position,
                    $"`{directive.Coordinate}` is composed from `{link.Url}`, which a gateway cannot read. "
                        + "End the URL in a name and a version of two numbers, "
                        + "as in \"https://example.com/audit/v1.0\"."
                );
        }
    }

    private static string? FindFault(ComposedDirective directive) =>
        directive switch
        {
            _ when directive.Request.StringArgument("name") != directive.Coordinate =>
                "does not name a directive. Write the name with one @ before it.",
            { Link.IsApollos: true } =>
                "names a directive of Federation itself, which cannot be kept in a supergraph. Remove the request.",
            { Definition: null } =>
                "names a directive that this service does not define. Define it, or correct the name.",
            { Link: null } => $"names a directive of no spec. Add "
                + $"`@link(url: \"https://example.com/{directive.Name}/v1.0\", import: [\"{directive.Coordinate}\"])`, with a URL of your own.",
            _ => null,
        };
}
