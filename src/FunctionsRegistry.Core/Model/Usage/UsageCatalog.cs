using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model.Usage;

/// <param name="KeptThrough">The last day whose counts may name it.</param>
internal sealed record CatalogEntry<T>(int Id, T Item, int KeptThrough);

/// <summary>
/// Numbers a target's operations and clients, so that a day's counts are small. An id never comes to mean anything
/// else, and adding to the catalog twice changes nothing, so it can be written ahead of the counts.
/// </summary>
internal sealed record UsageCatalog(
    ImmutableArray<CatalogEntry<UsedOperation>> Operations,
    ImmutableArray<CatalogEntry<UsageClient>> Clients,
    int NextId
) : StoredDocument
{
    /// <summary>The id of <see cref="UsedOperation.Unknown"/> and of <see cref="UsageClient.Others"/>.</summary>
    public const int NoId = 0;

    public static readonly UsageCatalog Empty = new([], [], NextId: 1);

    /// <summary>The catalog without what no kept day names. It is this one if that is all of it.</summary>
    public UsageCatalog Since(int oldestDay)
    {
        var operations = Operations.RemoveAll(entry => entry.KeptThrough < oldestDay);
        var clients = Clients.RemoveAll(entry => entry.KeptThrough < oldestDay);
        var isSame = operations.Length == Operations.Length && clients.Length == Clients.Length;
        return isSame ? this : this with { Operations = operations, Clients = clients };
    }
}
