using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Stores;

/// <summary>Checks and approvals, in blobs, with a table to list them by.</summary>
internal sealed class CheckStore(RegistryStorage storage)
{
    private readonly Container blobs = storage.Container(Containers.Checks);
    private readonly Table<CheckSummary> rows = storage.Table<CheckSummary>(Tables.Checks);

    /// <summary>The row goes last, so that whatever is listed can be opened.</summary>
    /// <returns>The check that is stored, which is an earlier one when the id was taken.</returns>
    public async Task<Check> AddAsync(Guid targetId, Check check, CheckSources sources)
    {
        var created = await Task.WhenAll(
            blobs.TryCreateAsync(
                SourcesName(targetId, check.Summary.Id),
                BinaryData.FromBytes(Content.Of(sources).Gzip),
                metadata: BlobFormat.NewMetadata()
            ),
            blobs.TryCreateAsync(CheckName(targetId, check.Summary.Id), check)
        );
        var stored = created[^1] ? check : await FindAsync(targetId, check.Summary.Id) ?? check;
        await IndexAsync(targetId, stored);
        return stored;
    }

    public Task<Check?> FindAsync(Guid targetId, Guid id) => blobs.ReadAsync<Check>(CheckName(targetId, id));

    public async Task<CheckSources?> FindSourcesAsync(Guid targetId, Guid id) =>
        await blobs.ReadAsync(SourcesName(targetId, id)) is { } blob
            ? new Content("", blob.Content).ToDocument<CheckSources>()
            : null;

    public async Task<Check?> UpdateAsync(Guid targetId, Guid id, Func<Check, Check> change)
    {
        var check = await blobs.UpdateAsync<Check>(CheckName(targetId, id), current =>
            current is null ? null : change(current)
        );
        if (check is not null)
            await IndexAsync(targetId, check);
        return check;
    }

    /// <summary>Lists the newest check first.</summary>
    public Task<Page<CheckSummary>> ListAsync(Guid targetId, PageRequest page) =>
        rows.ListAsync(targetId.ToString(), page);

    public async Task<ApprovedChanges> ApprovedAsync(Guid targetId, string? contextId) =>
        (contextId is null ? null : await blobs.ReadAsync<ApprovedChanges>(ContextName(targetId, contextId)))
        ?? ApprovedChanges.None;

    public Task ApproveAsync(Guid targetId, string contextId, Func<ApprovedChanges, ApprovedChanges> add) =>
        blobs.UpdateAsync<ApprovedChanges>(ContextName(targetId, contextId), current =>
            add(current ?? ApprovedChanges.None)
        );

    public async Task<ApprovedExposures> ApprovedExposuresAsync(Guid targetId) =>
        await blobs.ReadAsync<ApprovedExposures>(ExposuresName(targetId)) ?? ApprovedExposures.None;

    public Task ApproveExposuresAsync(Guid targetId, Func<ApprovedExposures, ApprovedExposures> add) =>
        blobs.UpdateAsync<ApprovedExposures>(ExposuresName(targetId), current =>
            add(current ?? ApprovedExposures.None)
        );

    /// <summary>
    /// Deletes up to a page of the checks made before a time, and the approvals of each context that has no later
    /// check. Rows go last, so that the next run finds what this one leaves.
    /// </summary>
    public async Task ExpireAsync(Guid targetId, DateTimeOffset cutoff)
    {
        var partition = targetId.ToString();
        var beforeCutoff = new PageRequest(RowKeys.NewestFirst(cutoff, Guid.AllBitsSet), PageRequest.MaxLimit);
        var expired = (await rows.ListAsync(partition, beforeCutoff)).Items;
        var endedContexts = await ContextsWithApprovalsAsync(targetId, expired);
        if (endedContexts.Count > 0)
        {
            var kept = rows.AllAsync(partition).Where(check => check.CreatedAt >= cutoff);
            endedContexts.ExceptWith(await kept.Select(check => check.ContextId ?? "").ToListAsync());
        }

        await Batches.ForEachAsync(endedContexts, id => blobs.DeleteAsync(ContextName(targetId, id)));
        await Batches.ForEachAsync(expired, async check =>
        {
            await Task.WhenAll(
                blobs.DeleteAsync(CheckName(targetId, check.Id)),
                blobs.DeleteAsync(SourcesName(targetId, check.Id))
            );
            await rows.DeleteAsync(partition, RowKeys.NewestFirst(check.CreatedAt, check.Id));
        });
    }

    private static string ExposuresName(Guid targetId) => $"{targetId}/exposures.json";

    private static string CheckName(Guid targetId, Guid id) => $"{targetId}/{id}/check.json";

    private static string SourcesName(Guid targetId, Guid id) => $"{targetId}/{id}/sources.json.gz";

    private static string ContextName(Guid targetId, string contextId) =>
        $"{targetId}/contexts/{Content.HashOf(contextId)}.json";

    private async Task<HashSet<string>> ContextsWithApprovalsAsync(Guid targetId, IEnumerable<CheckSummary> checks)
    {
        var contexts = checks.Select(check => check.ContextId).OfType<string>().Distinct().ToList();
        var found = await Batches.SelectAsync(contexts, async id =>
            await blobs.ReadAsync(ContextName(targetId, id)) is null ? null : id
        );
        return [.. found.OfType<string>()];
    }

    private Task IndexAsync(Guid targetId, Check check) =>
        rows.PutAsync(
            targetId.ToString(),
            RowKeys.NewestFirst(check.Summary.CreatedAt, check.Summary.Id),
            check.Summary
        );
}
