using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Federation;

namespace FunctionsRegistry.Core.Pipeline.Building;

/// <summary>
/// Composes the services that a stored version's contracts are cut from, once there is memory for that.
/// </summary>
internal sealed class Recomposer(VersionStore versions, ContentStore contents, WorkBudget budget)
{
    /// <summary>Hold the result for as long as the composition is in use.</summary>
    public async Task<Recomposition> BeginAsync(SchemaVersion version)
    {
        var source = await versions.SourceOfAsync(version);
        var draft = await Draft.LoadAsync(source, contents);
        return new Recomposition(source, await budget.ReserveAsync(draft.Texts), ComposeAsync);

        async Task<Composition?> ComposeAsync() =>
            (await CompositionInput.Of(draft).AlsoFor(version.Definitions()).ComposeAgainAsync(source, contents)).Value;
    }
}

/// <param name="Source">The version whose services are composed.</param>
/// <param name="ComposeAsync">Gives null when they no longer compose.</param>
internal sealed record Recomposition(SchemaVersion Source, IDisposable? Reserved, Func<Task<Composition?>> ComposeAsync)
    : IDisposable
{
    public bool MayHaveQueued => Reserved is not null;

    public void Dispose() => Reserved?.Dispose();
}
