using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>Composes a stored version again, once for each instance, and without asking an external composer.</summary>
internal sealed class StoredCompositions(ContentStore contents, DerivedCache cache)
{
    /// <summary>
    /// The same for all versions that compose alike. A contract counts only for the directives that it spares the
    /// schema from declaring.
    /// </summary>
    public static string KeyOf(SchemaVersion version, ContractDefinition? alsoFor = null) =>
        Content.HashOf(
            string.Join(
                '\n',
                [
                    $"{version.Kind} {version.External?.Supergraph}",
                    .. version.Services.Select(service => $"{service.Name} {service.Sdl} {service.Url}"),
                    .. MarkDeclarations
                        .NamesFor(version.Definitions().Append(alsoFor).OfType<ContractDefinition>())
                        .Order(StringComparer.Ordinal),
                ]
            )
        );

    public static long BytesOf(Draft draft, Result<Composition> composed) =>
        Footprint.OfComposition(draft.Texts.Sum(text => (long)text.Length), composed.Value?.Source.Table.Count ?? 0);

    /// <param name="draft">
    /// The version's own, which has services. The caller has reserved its texts in the <see cref="WorkBudget"/>.
    /// </param>
    /// <param name="alsoFor">A contract to be cut, besides the version's own.</param>
    public Task<Result<Composition>> OfAsync(SchemaVersion version, Draft draft, ContractDefinition? alsoFor = null) =>
        cache.GetAsync(KeyOf(version, alsoFor), async () =>
        {
            var composed = await CompositionInput
                .Of(draft)
                .AlsoFor(alsoFor is null ? [] : [alsoFor])
                .ComposeAgainAsync(version, contents);
            return (composed, BytesOf(draft, composed));
        });
}
