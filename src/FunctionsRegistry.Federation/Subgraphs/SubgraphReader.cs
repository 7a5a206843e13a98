using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Linking.Rules;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>Reads each service's text into a valid schema whose Federation directives are understood.</summary>
internal sealed class SubgraphReader(IEnumerable<ContractDefinition> contracts)
{
    private static readonly IDocumentRule[] Rules =
    [
        new UnsupportedFeatureRule(),
        new RedefinedDirectiveRule(),
        new NarrowedBuiltInRule(),
        new ReservedTypeRule(),
        new RootNameRule(),
    ];

    /// <summary>
    /// The contracts' directives need no declaration. <c>@tag</c> and <c>@inaccessible</c> are Federation's, and must
    /// be imported.
    /// </summary>
    private readonly string[] marks =
    [
        .. MarkDeclarations.NamesFor(contracts).Except([FederationSpec.Tag, FederationSpec.Inaccessible]),
    ];

    /// <summary>Services repeat each other's names, and strings that are shared compare quickly.</summary>
    private readonly HashSet<string> names = [];
    private readonly Dialects dialects = new();
    private readonly FieldSetCache fieldSets = new();

    /// <returns>Null when there are errors.</returns>
    public SubgraphSchema? Read(Subgraph service, int maxDepth, DiagnosticBag errors)
    {
        var result = service.Parse(maxDepth, names).Then(document => Read(service, document));
        foreach (var error in result.Errors)
            errors.Add(error with { Services = [service.Name] });
        return result.Value;
    }

    /// <summary>Reads only as far as contracts need, for a service that another composer has already judged.</summary>
    public Result<ServiceSchema> ReadMarks(Subgraph service) =>
        service
            .Parse(int.MaxValue, names)
            .Then<ServiceSchema>(written =>
            {
                var ignored = new DiagnosticBag();
                var dialect = Dialect.Of(LinkReader.Read(written.SchemaBlocks, ignored));
                var document = SubgraphCompleter.Complete(SubgraphRoots.Normalize(written), dialect, marks);

                // A definition that was dropped as a repeat would take its marks with it.
                var seen = new HashSet<string>();
                document = document with
                {
                    Types = [.. document.Types.Select(type => type with { IsExtension = !seen.Add(type.Name) })],
                };
                return new ServiceSchema(service.Name, SchemaMerger.Merge(document, ignored), dialect.SpecNames)
                {
                    WrittenRoots = [.. written.NamedRoots()],
                };
            });

    private Result<SubgraphSchema> Read(Subgraph service, SchemaDocument written)
    {
        var errors = new DiagnosticBag();
        var dialect = dialects.Read(written.SchemaBlocks, errors);
        foreach (var rule in Rules)
            rule.Check(written, dialect, errors);
        if (errors.HasErrors)
            return errors.ToImmutable();

        var document = QuotedEnumDefaults.Unquote(SubgraphRoots.Normalize(written));
        var model = SchemaMerger.Merge(SubgraphCompleter.Complete(document, dialect, marks), errors);
        if (!errors.HasErrors)
            SchemaValidator.Validate(model, errors, SchemaValidator.FederationRules);
        if (errors.HasErrors)
            return errors.ToImmutable().AddRange(MissingImports.Explain(written, model, dialect));

        var subgraph = new SubgraphSchema(service, dialect, model, document.Types, fieldSets)
        {
            WrittenRoots = [.. written.NamedRoots()],
        };
        FieldUsage.Mark(subgraph);
        return subgraph;
    }
}
