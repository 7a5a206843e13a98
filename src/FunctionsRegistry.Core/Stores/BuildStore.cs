using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Stores;

internal sealed class BuildStore(RegistryStorage storage)
{
    private readonly Container blobs = storage.Container(Containers.Builds);

    public Task<Build?> FindAsync(Guid targetId, int number) =>
        blobs.ReadAsync<Build>(VersionStore.BlobName(targetId, number));

    /// <returns>The build that is stored, which is another's when two instances built at once.</returns>
    public async Task<Build> AddAsync(Guid targetId, int number, Build build) =>
        await blobs.TryCreateAsync(VersionStore.BlobName(targetId, number), build)
            ? build
            : await FindAsync(targetId, number) ?? build;

    /// <summary>How each contract of a version stands, by name.</summary>
    public async Task<ImmutableDictionary<string, ContractState>> StatesAsync(SchemaVersion version)
    {
        var build = version.Contracts.IsEmpty ? null : await FindAsync(version.TargetId, version.Summary.Number);
        return version.Contracts.ToImmutableDictionary(
            record => record.Contract.Name,
            record => StateOf(record, version, build)
        );
    }

    private static ContractState StateOf(ContractRecord record, SchemaVersion version, Build? build)
    {
        if (!record.Valid)
            return ContractState.Failed;
        if (record.Good?.Number != version.Summary.Number)
            return ContractState.Skipped;
        if (build is null)
            return ContractState.Pending;
        return build.Contracts.ContainsKey(record.Contract.Id) ? ContractState.Built : ContractState.Failed;
    }
}
