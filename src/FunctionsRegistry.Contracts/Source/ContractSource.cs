using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Mending;

namespace FunctionsRegistry.Contracts.Source;

/// <summary>Finds what a gateway will not do for a contract that builds.</summary>
/// <param name="listed">As <paramref name="executable"/>, with the unlisted elements hidden too.</param>
internal delegate IEnumerable<Diagnostic> GatewayReview(Visibility executable, Visibility listed);

/// <summary>A schema to cut contracts from, with its marks. Safe to share between threads.</summary>
internal sealed class ContractSource
{
    private readonly Lazy<MarkTable> marks;
    private readonly Lazy<ContractResult> api;

    private ContractSource(
        SchemaModel schema,
        IEnumerable<ServiceSchema> services,
        IEnumerable<string> markNames,
        string inaccessibleName,
        bool isComposed
    )
    {
        Table = new ElementTable(schema);
        MarkNames = [.. markNames, inaccessibleName];
        InaccessibleName = inaccessibleName;
        IsComposed = isComposed;
        marks = new(() => new MarkTable(Table, services));
        api = new(() => ContractEngine.BuildApi(this));
    }

    /// <summary>The whole schema, including the elements that are <c>@inaccessible</c>.</summary>
    public SchemaModel Schema => Table.Schema;

    /// <summary>The schema without what is <c>@inaccessible</c>, or the errors that removing it gives.</summary>
    public ContractResult Api => api.Value;

    /// <summary>
    /// The schema as the owner's own clients get it. <see cref="ForSingle"/> has checked that it builds; else check
    /// <see cref="Api"/> first.
    /// </summary>
    public SchemaModel ApiSchema =>
        Api.Schema ?? throw new InvalidOperationException($"The API schema does not build: {Api.Errors[0].Message}");

    public ElementTable Table { get; }

    public MarkTable Marks => marks.Value;

    /// <summary>
    /// The directives of <see cref="Schema"/> that are marks, for this or any other contract of the target.
    /// </summary>
    public ImmutableHashSet<string> MarkNames { get; }

    public string InaccessibleName { get; }

    public bool IsComposed { get; }

    /// <summary>What <see cref="ForSingle"/> had to mend in the schema's text.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; private set; } = [];

    /// <summary>Null for a single graph, which has no gateway.</summary>
    public GatewayReview? GatewayWarnings { get; private init; }

    /// <summary>
    /// How a schema cut from this source differs from an earlier one. The definition of a mark is supplied while the
    /// schema uses it, so its coming and going is nobody's change.
    /// </summary>
    public ImmutableArray<SchemaChange> Compare(
        SchemaModel earlier,
        SchemaModel cut,
        int mostOfEachSeverity = int.MaxValue
    ) =>
        SchemaDiff
            .Compare(earlier, cut, mostOfEachSeverity)
            .RemoveAll(change => AddsOrRemovesMark(change, earlier, cut));

    /// <summary>Merges, mends and validates a monolith's schema.</summary>
    /// <param name="contracts">The target's contracts, whose directives the schema need not declare.</param>
    public static Result<ContractSource> ForSingle(
        SchemaDocument document,
        IEnumerable<ContractDefinition>? contracts = null
    )
    {
        var markNames = MarkDeclarations.NamesFor(contracts).ToList();
        return SchemaMender
            .Build(MarkDeclarations.AddMissing(document, markNames), markNames)
            .Then<ContractSource>(mended =>
            {
                var source = ForValid(mended.Schema, markNames);
                source.Warnings = mended.Warnings;
                return source.Api.Succeeded ? source : source.Api.Errors;
            });
    }

    /// <summary>A single schema that is known to be valid.</summary>
    public static ContractSource ForValid(SchemaModel schema, IEnumerable<string> markNames) =>
        new(
            schema,
            [new ServiceSchema(null, schema, ImmutableDictionary<string, string>.Empty)],
            markNames,
            FilterDirectives.Inaccessible,
            isComposed: false
        );

    /// <param name="composed">
    /// Holds the <c>@inaccessible</c> elements, with that directive, and nothing of the link and join specs.
    /// </param>
    /// <param name="services">Read only when a contract is built, never for <see cref="Api"/>.</param>
    /// <param name="inaccessibleName">What <paramref name="composed"/> calls <c>@inaccessible</c>.</param>
    public static ContractSource ForComposed(
        SchemaModel composed,
        IEnumerable<ServiceSchema> services,
        string inaccessibleName = FilterDirectives.Inaccessible,
        GatewayReview? gatewayWarnings = null
    ) =>
        new(composed, services, [FilterDirectives.Tag], inaccessibleName, isComposed: true)
        {
            GatewayWarnings = gatewayWarnings,
        };

    private bool AddsOrRemovesMark(SchemaChange change, SchemaModel earlier, SchemaModel cut)
    {
        var addsOrRemovesDirective =
            change.Kind == ChangeKind.DirectiveAdded || change.Kind == ChangeKind.DirectiveRemoved;
        if (!addsOrRemovesDirective || change.Coordinate is not ['@', .. var name] || !MarkNames.Contains(name))
            return false;

        // A directive that operations can use matters to clients, even if it is also a mark.
        var definition = earlier.FindDirective(name) ?? cut.FindDirective(name);
        return (definition?.Locations & DirectiveLocations.Executable) == 0;
    }
}
