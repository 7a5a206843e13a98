using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation;

/// <summary>
/// The services' texts. Their schemas are ten times the size, so what only a few compositions need of them is read
/// again.
/// </summary>
internal sealed class Sources(List<Subgraph> services, int maxDepth, ImmutableArray<ContractDefinition> contracts)
{
    /// <summary>The schemas of the services that can be read.</summary>
    public List<SubgraphSchema> Read(DiagnosticBag errors)
    {
        var reader = new SubgraphReader(contracts);
        var schemas = new List<SubgraphSchema>(services.Count);
        foreach (var service in services)
        {
            if (reader.Read(service, maxDepth, errors) is not { } schema)
                continue;
            schemas.Add(schema);
            if (!schema.Dialect.IsFederation1)
                SubgraphValidator.Validate(schema, errors);
        }

        // Only these must wait for the others.
        Federation1Keys.BorrowFromOwners(schemas);
        schemas
            .FindAll(schema => schema.Dialect.IsFederation1)
            .ForEach(schema => SubgraphValidator.Validate(schema, errors));
        return schemas;
    }

    /// <summary>What contracts read. It is kept only if some are known to come.</summary>
    public IEnumerable<ServiceSchema> ForContracts(List<SubgraphSchema> schemas) =>
        contracts.IsEmpty ? ReadWhenEnumerated() : schemas.ConvertAll(schema => schema.ForContracts());

    /// <summary>Adds the services and a position to errors that were found in the merged schema.</summary>
    public ImmutableArray<Diagnostic> Locate(ImmutableArray<Diagnostic> errors)
    {
        var none = new DiagnosticBag();
        return [.. errors.Select(new GraphGroups(Read(none), none).Locate)];
    }

    private IEnumerable<ServiceSchema> ReadWhenEnumerated()
    {
        foreach (var schema in Read(new DiagnosticBag()))
            yield return schema.ForContracts();
    }
}
