using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore.Views;

internal sealed record BuiltView(RequestGuard Guard, ServerSchema Schema);

/// <summary>Turns the description of a view into its guard, and remembers the result.</summary>
internal sealed class ViewCatalog(GuardOptions options, IServiceProvider services, TimeProvider clock, ILogger logger)
{
    private readonly OperationLimits limits = new()
    {
        MaxDepth = options.MaxDepth,
        MaxSelections = options.MaxSelections,
        MaxAliases = options.MaxAliases,
    };
    private readonly BoundedCache<ContractOrigin, ContractHolder> contracts = new(options.MaxCachedViews);
    private readonly BoundedCache<Key, RequestGuard> guards = new(options.MaxCachedViews);
    private readonly Lock turn = new();
    private Task<ServerSchema>? loading;

    /// <exception cref="ViewException">The view cannot be built.</exception>
    public async ValueTask<BuiltView> GetAsync(SchemaView view, HttpContext context)
    {
        var schema = await LoadSchema();
        if (!contracts.TryGet(view.Origin, out var holder))
            holder = contracts.Add(view.Origin, new ContractHolder(view.Origin, schema, clock, logger));
        var contract = await holder.GetAsync();

        var isFiltered = view.Only is not null || view.Except is not null;
        if (isFiltered && view.Profile is null)
            return new BuiltView(Build(schema, contract, view, context), schema);

        // A new version of the contract is a new key, and the old one's guards fall out of use.
        var key = new Key(contract, isFiltered ? view.Profile : null, view.Introspection, view.PersistedDocumentsOnly);
        return new BuiltView(
            guards.TryGet(key, out var guard) ? guard : guards.Add(key, Build(schema, contract, view, context)),
            schema
        );
    }

    private RequestGuard Build(ServerSchema schema, ContractView contract, SchemaView view, HttpContext context)
    {
        if (view.Only is not null || view.Except is not null)
            contract = schema.Narrow(contract, element => Hides(view, element, context));

        var access = new IntrospectionAccess
        {
            Schema = contract.Introspection.Schema && view.Introspection.Schema,
            Type = contract.Introspection.Type && view.Introspection.Type,
        };
        contract = contract with
        {
            Introspection = access,
            PersistedDocumentsOnly = contract.PersistedDocumentsOnly || view.PersistedDocumentsOnly,
        };
        return new RequestGuard(contract, limits, options.Introspection.Custom);
    }

    private static bool Hides(SchemaView view, SchemaElement element, HttpContext context) =>
        view.Except?.Invoke(element, context) == true
        || (!element.Handle.Table.IsRoot(element.Handle.Id) && view.Only?.Invoke(element, context) == false);

    /// <summary>A server that could not give its schema is asked again by the next request.</summary>
    private Task<ServerSchema> LoadSchema()
    {
        if (loading is { IsCompletedSuccessfully: true } loaded)
            return loaded;
        lock (turn)
        {
            if (loading is null or { IsFaulted: true } or { IsCanceled: true })
                loading = Task.Run(async () =>
                    new ServerSchema(await options.Schema!(services), options.Metadata, logger)
                );
            return loading;
        }
    }

    private sealed record Key(
        ContractView Contract,
        string? Profile,
        IntrospectionAccess Introspection,
        bool PersistedDocumentsOnly
    );
}
