using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Cutting;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Validation;
using FunctionsRegistry.Schema.Validation.Rules;

namespace FunctionsRegistry.Federation;

/// <summary>
/// A valid supergraph, from which any number of contracts can be cut. Immutable, and safe to share between threads.
/// </summary>
internal sealed class ComposedGraph
{
    private static readonly ImmutableArray<IValidationRule> RulesThatMergingCanBreak = SchemaValidator
        .FederationRules.Without<ReservedNamesRule>()
        .Without<UniqueMembersRule>()
        .Without<KnownDirectivesRule>();

    private readonly Supergraph supergraph;
    private readonly Lazy<ILookup<(string Type, string Field), string?>> externalTags;

    private ComposedGraph(Supergraph supergraph, ContractSource source, ImmutableArray<Diagnostic> warnings)
    {
        (this.supergraph, Source, Warnings) = (supergraph, source, warnings);
        externalTags = new(() => ExternalTags.Of(source.Marks.Services));
    }

    /// <summary>What clients see: the graph without what is <c>@inaccessible</c>.</summary>
    public SchemaModel ApiSchema => Source.ApiSchema;

    /// <summary>What gateways are given.</summary>
    public SchemaModel SupergraphSchema => supergraph.Model;

    public ContractSource Source { get; }

    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <summary>
    /// Takes the supergraph of an external composer, which may rename specs or have features that ours has not.
    /// </summary>
    /// <param name="subgraphs">Where the marks are read: a supergraph lacks most of them.</param>
    /// <param name="contracts">Those that will be cut. The directives that they read need not be declared.</param>
    public static Result<ComposedGraph> FromSupergraph(
        string supergraphSdl,
        IEnumerable<Subgraph> subgraphs,
        IEnumerable<ContractDefinition> contracts
    )
    {
        var errors = new DiagnosticBag();
        var reader = new SubgraphReader(contracts);
        var services = new List<ServiceSchema>();
        foreach (var service in ServiceList.Order(subgraphs, errors))
        {
            var read = reader.ReadMarks(service);
            if (read.Succeeded)
                services.Add(read.Value);
            else
                errors.Add(read.Errors[0] with { Services = [service.Name] });
        }

        return errors.HasErrors
            ? errors.ToImmutable()
            : SupergraphReader
                .Read(supergraphSdl)
                .Then(model => From(new Supergraph(model).WithPlainInaccessible(), services, LeftOut(model, services)));
    }

    /// <summary>
    /// A composer may rename services, so this only warns; but a stale or canned answer looks just like it.
    /// </summary>
    private static ImmutableArray<Diagnostic> LeftOut(SchemaModel supergraph, List<ServiceSchema> services)
    {
        var composed = supergraph
            .Types.Where(type => type.Name.EndsWith("__Graph", StringComparison.Ordinal))
            .SelectMany(type => type.EnumValues)
            .SelectMany(graph => graph.Directives)
            .Select(directive => directive.StringArgument("name"))
            .ToHashSet();
        return
        [
            .. services
                .Where(service => !composed.Contains(service.Name))
                .Take(DiagnosticBag.Capacity)
                .Select(service => new Diagnostic(
                    CompositionCodes.ServiceNotInSupergraph,
                    $"The composer's supergraph has no service `{service.Name}`, so gateways will not call it. "
                        + "Check that the composer uses what it is sent."
                )),
        ];
    }

    /// <param name="services">Enumerated once, when the first contract is cut.</param>
    public static Result<ComposedGraph> From(
        SchemaModel model,
        IEnumerable<ServiceSchema> services,
        ImmutableArray<Diagnostic> warnings
    )
    {
        var supergraph = new Supergraph(model);
        var schema = supergraph.WithoutMachinery();
        var errors = new DiagnosticBag();
        SchemaValidator.Validate(schema, errors, RulesThatMergingCanBreak);
        if (errors.HasErrors)
            return errors
                .ToImmutable()
                .Select(error =>
                    error with
                    {
                        Message = $"The services are valid apart, but not merged: {error.Message}",
                    }
                )
                .ToImmutableArray();

        var source = ContractSource.ForComposed(
            schema,
            services,
            supergraph.InaccessibleName,
            new GatewayLimits(supergraph).Review
        );
        return source.Api.Succeeded ? new ComposedGraph(supergraph, source, warnings) : source.Api.Errors;
    }

    public string PrintSupergraph() =>
        SchemaPrinter.Print(HiddenDirectives.Remove(supergraph.Model, Source.Api, Source.MarkNames));

    /// <summary>
    /// The supergraph with all that the contract hides marked <c>@inaccessible</c>. Hidden fields stay, since keys and
    /// <c>@requires</c> may need them.
    /// </summary>
    public string PrintSupergraph(ContractResult contract) =>
        SchemaPrinter.Print(
            HiddenDirectives.Remove(
                supergraph.Hiding(contract, externalTags.Value),
                contract,
                [supergraph.InaccessibleName]
            )
        );
}
