using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>
/// The guard of each served schema, made from stored text on first use. Nothing is composed or cut on a request.
/// Small and large guards are kept and made apart, so a large one neither drops nor delays a small one.
/// </summary>
internal sealed class GuardCatalog(ContentStore contents, IOptions<RegistryOptions> options) : IDisposable
{
    private readonly GuardShelf small = new(options.Value.Memory.SmallGuards);
    private readonly GuardShelf large = new(options.Value.Memory.LargeGuards);

    /// <summary>The densest guard takes over twenty times its text, and a few such must fit among the small.</summary>
    private readonly long longestSmallText = options.Value.Memory.SmallGuards / 64;

    private readonly OperationLimits limits = new()
    {
        MaxDepth = options.Value.Limits.Depth,
        MaxSelections = options.Value.Limits.Selections,
        MaxAliases = options.Value.Limits.Aliases,
    };

    /// <returns>Null when it has to be loaded.</returns>
    public RequestGuard? Find(GuardSource source) => small.Find(source) ?? large.Find(source);

    public async Task<RequestGuard> LoadAsync(GuardSource source)
    {
        var content = await contents.ReadAsync(source.TargetId, source.Hash);
        var shelf = content.Length <= longestSmallText ? small : large;
        return await shelf.FindOrMakeAsync(source, content.Length, Make);

        RequestGuard Make() =>
            new(
                source.IsView ? ContractView.Load(content.Decompress()) : ContractView.LoadSdl(content.ToText()),
                limits
            );
    }

    public void Dispose()
    {
        small.Dispose();
        large.Dispose();
    }
}
