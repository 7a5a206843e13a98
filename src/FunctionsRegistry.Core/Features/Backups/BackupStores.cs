using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Features.Backups;

/// <summary>A container or a table.</summary>
internal sealed record BackupStore(bool IsTable, string Name)
{
    /// <summary>How backups and the API name it.</summary>
    public string Id => $"{(IsTable ? "tables" : "blobs")}/{Name}";
}

/// <summary>
/// The order that makes a backup of a live registry hold together. The registry writes a thing before whatever names
/// it, so an export reads them the other way round, and finds everything that is named. <see cref="RestoreCleanup"/>
/// deals with the rest.
/// </summary>
internal static class BackupStores
{
    private static readonly BackupStore Deletions = new(IsTable: true, Tables.DeletedTargets);

    private static readonly ImmutableArray<BackupStore> First =
    [
        new(IsTable: true, Tables.Targets),
        new(IsTable: true, Tables.Graphs),
    ];

    private static readonly ImmutableArray<BackupStore> Last =
    [
        new(IsTable: true, Tables.CdnTokens),
        new(IsTable: false, Containers.Served),
        new(IsTable: false, Containers.Builds),
        new(IsTable: false, Containers.Versions),
        new(IsTable: false, Containers.Content),
        Deletions,
    ];

    /// <summary>Between the two ends, tables come before containers, since rows list blobs.</summary>
    public static ImmutableArray<BackupStore> ExportOrder { get; } =
    [
        .. First,
        .. Tables
            .All.Select(name => new BackupStore(IsTable: true, name))
            .Concat(Containers.All.Select(name => new BackupStore(IsTable: false, name)))
            .Except([.. First, .. Last]),
        .. Last,
    ];

    /// <summary>
    /// No trigger or reader sees a target before its data. Deletions wait to the end, or the timer would finish them
    /// too early.
    /// </summary>
    public static ImmutableArray<BackupStore> RestoreOrder { get; } =
    [.. ExportOrder.Remove(Deletions).Reverse(), Deletions];

    public static BackupStore Find(string? id) =>
        ExportOrder.FirstOrDefault(store => store.Id == id)
        ?? throw Refusal.BadRequest(
            "INVALID_BACKUP",
            $"This registry keeps nothing called {Names.Quote(id ?? "")}. If a newer release made the backup, deploy that release first."
        );
}
