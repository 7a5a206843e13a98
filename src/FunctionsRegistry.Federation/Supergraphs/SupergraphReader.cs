using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>Reads another composer's supergraph, and refuses one that is not what it claims to be.</summary>
internal static class SupergraphReader
{
    public static Result<SchemaModel> Read(string sdl)
    {
        var parsed = SchemaParser.Parse(sdl);
        if (!parsed.Succeeded)
            return Refuse(parsed.Errors);

        var errors = new DiagnosticBag();
        var model = SchemaMerger.Merge(parsed.Value, errors);
        SchemaValidator.Validate(model, errors, SchemaValidator.FederationRules);
        var links = LinkReader.Read([model.Definition], errors);
        if (
            !links.Any(link => link.Is("link"))
            || !links.Any(link => link.Is("join") && model.FindType(link.TypeName("Graph")) is { Kind: TypeKind.Enum })
        )
            errors.Add(
                new Diagnostic(
                    CompositionCodes.InvalidSupergraph,
                    "It does not @link Apollo's link and join specs. The composer must answer in Federation 2's format."
                )
            );

        // Unlinked, the directive would stay in the public schema and hide nothing.
        if (
            model.FindDirective(FederationSpec.Inaccessible) is not null
            && !links.Any(link => link.SpecNameOfDirective(FederationSpec.Inaccessible) is not null)
        )
            errors.Add(
                new Diagnostic(
                    CompositionCodes.InvalidSupergraph,
                    "It defines `@inaccessible` without linking its spec."
                )
            );
        if (errors.HasErrors)
            return Refuse(errors.ToImmutable());

        // Merging takes a definition of @oneOf for a copy of the built-in one, but gateways on older editions of
        // GraphQL need it.
        return parsed.Value.Directives.Find("oneOf") is not null && model.Directives.Find("oneOf") is null
            ? new SchemaModel(model.Definition, model.Directives.Add(model.FindDirective("oneOf")!), model.Types)
            : model;
    }

    private static ImmutableArray<Diagnostic> Refuse(ImmutableArray<Diagnostic> errors) =>
        [
            .. errors.Select(error =>
                error with
                {
                    Code = CompositionCodes.InvalidSupergraph,
                    Message = $"The composer's supergraph is not valid. {error.Message}",
                }
            ),
        ];
}
