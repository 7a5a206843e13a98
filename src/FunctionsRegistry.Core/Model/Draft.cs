using System.Text.Json;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Core.Model;

/// <summary>The services, contracts and policy of a version, or of one that is being proposed.</summary>
internal sealed record Draft(
    ImmutableSortedDictionary<string, Service> Services,
    ImmutableSortedDictionary<string, Contract> Contracts
)
{
    public static readonly Draft Empty = new(
        ImmutableSortedDictionary.Create<string, Service>(StringComparer.Ordinal),
        ImmutableSortedDictionary.Create<string, Contract>(StringComparer.Ordinal)
    );

    public static async Task<Draft> LoadAsync(SchemaVersion? version, ContentStore contents)
    {
        if (version is null)
            return Empty;

        // Services repeat each other's names, and strings that are shared compare quickly.
        HashSet<string> names = [];
        var services = await Batches.SelectAsync(version.Services, async record =>
        {
            var sdl = await contents.ReadTextAsync(version.TargetId, record.Sdl);
            var metadata = record.Metadata is null
                ? null
                : await contents.ReadTextAsync(version.TargetId, record.Metadata);
            return new Service(record, sdl, metadata, new(() => StoredSchema.Parse(sdl, names)));
        });
        return new Draft(
            Empty.Services.AddRange(services.Select(service => KeyValuePair.Create(service.Name, service))),
            Empty.Contracts.AddRange(
                version.Contracts.Select(record => KeyValuePair.Create(record.Contract.Name, record.Contract))
            )
        )
        {
            Policy = version.Policy ?? Policy.None,
        };
    }

    public Policy Policy { get; init; } = Policy.None;

    public IEnumerable<string> Texts => Services.Values.Select(service => service.Sdl);

    public Draft With(Service service) => this with { Services = Services.SetItem(service.Name, service) };

    public Draft With(Contract contract) => this with { Contracts = Contracts.SetItem(contract.Name, contract) };

    /// <summary>
    /// Whether the two differ in nothing but the layout and order of their SDL. SDL in place of introspection says
    /// more: that no mark was lost.
    /// </summary>
    public bool SaysTheSameAs(Draft earlier) =>
        Policy.SaysTheSameAs(earlier.Policy)
        && Services.Values.Select(Meaning).SequenceEqual(earlier.Services.Values.Select(Meaning))
        && Contracts.Values.Select(Meaning).SequenceEqual(earlier.Contracts.Values.Select(Meaning))
        && earlier.Services.Values.All(service =>
            !service.Record.FromIntrospection || Services[service.Name].Record.FromIntrospection
        );

    private static ServiceRecord Meaning(Service service) =>
        service.Record with
        {
            Sdl = "",
            FromIntrospection = false,
        };

    private static string Meaning(Contract contract) => JsonSerializer.Serialize(contract);
}
