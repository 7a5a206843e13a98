using System.Globalization;
using FunctionsRegistry.Core.Features.Composing;
using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record VersionArguments(TargetReference? Target, string? Commit);

internal sealed record ComposeInput(
    TargetReference? Target,
    ImmutableArray<ComposeService> Services,
    bool? UseLatestComposableVersion
);

internal sealed record SchemaComposeSuccess(bool Valid, object CompositionResult);

internal sealed record SchemaComposeError(string Message);

internal sealed record SingleSchema(string Id, string Date);

internal sealed record CompositeSchema(string Id, string Date, string? Url, string Service);

/// <summary>A version whose texts are read only when they are asked for.</summary>
internal sealed class HiveVersion(SchemaVersion version, ContentStore contents)
{
    public Guid Id => version.Summary.Id;

    public bool IsValid => version.Summary.Valid;

    public Task<string?> Sdl => ReadAsync(ArtifactNames.Sdl);

    public Task<string?> Supergraph => ReadAsync(ArtifactNames.Supergraph);

    public Connection Schemas =>
        new([
            .. version.Services.Select(
                object (service) =>
                    version.Kind == GraphKind.Single
                        ? new SingleSchema($"{Id}", Date)
                        : new CompositeSchema($"{Id}/{service.Name}", Date, service.Url, service.Name)
            ),
        ]);

    private string Date => version.Summary.CreatedAt.UtcDateTime.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>A version that does not compose points at an earlier one's artifacts, which are not its own.</summary>
    private async Task<string?> ReadAsync(string artifact) =>
        version.Served is { } served && served.VersionId == Id && served.Hashes.TryGetValue(artifact, out var hash)
            ? await contents.ReadTextAsync(version.TargetId, hash)
            : null;
}

/// <summary><c>schema:fetch</c>, <c>operations:check</c> and <c>dev --remote</c>.</summary>
internal sealed class VersionResolvers(
    HiveTargets targets,
    HistoryWorkflow history,
    OverlayWorkflow overlays,
    ContentStore contents
)
{
    public async Task<object?> ServedAsync(HiveCall call, VersionArguments arguments) =>
        View(await history.FindServedAsync(await targets.OpenAsync(call, arguments.Target)));

    public async Task<object?> ByCommitAsync(HiveCall call, VersionArguments arguments)
    {
        var access = await targets.OpenAsync(call, arguments.Target);
        return (await history.ListAsync(access, new PageRequest(Limit: 1), arguments.Commit)).Items is [var newest]
            ? View(await history.FindAsync(access, newest.Id.ToString()))
            : null;
    }

    public async Task<object?> ComposeAsync(HiveCall call, ComposeInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Refusals.AnswerAsync(
            async () =>
            {
                var composed = await overlays.ComposeAsync(
                    access,
                    [.. input.Services.Select(service => new ServiceInput(service.Name, service.Sdl!, service.Url))],
                    overServed: input.UseLatestComposableVersion ?? true
                );
                var errors = composed.Succeeded ? null : HiveFindings.Errors(Findings.Failure(composed.Errors));
                return new SchemaComposeSuccess(
                    composed.Succeeded,
                    new { SupergraphSdl = composed.Value, Errors = errors }
                );
            },
            refusal => new SchemaComposeError(refusal.Message)
        );
    }

    private HiveVersion? View(SchemaVersion? version) => version is null ? null : new(version, contents);
}
