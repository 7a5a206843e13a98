using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Stores;

/// <summary>The registry tokens of each target.</summary>
internal sealed class RegistryTokenStore(RegistryStorage storage)
{
    private Table<RegistryToken> Rows => storage.Table<RegistryToken>(Tables.Tokens);

    public Task AddAsync(RegistryToken token) => Rows.PutAsync($"{token.TargetId}", $"{token.Id}", token);

    public Task<RegistryToken?> FindAsync(Guid targetId, Guid id) => Rows.FindAsync($"{targetId}", $"{id}");

    public Task<Page<RegistryToken>> ListAsync(Guid targetId, PageRequest page) => Rows.ListAsync($"{targetId}", page);

    public Task DeleteAsync(Guid targetId, Guid id) => Rows.DeleteAsync($"{targetId}", $"{id}");
}
