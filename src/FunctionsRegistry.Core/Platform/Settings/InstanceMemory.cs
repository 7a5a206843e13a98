namespace FunctionsRegistry.Core.Platform.Settings;

/// <summary>
/// How an instance's memory is divided. Each cache has a fixed share of the heap, and none ever gives way to another
/// or to work. What the shares leave is for requests and for the large work that is admitted.
/// </summary>
internal readonly record struct InstanceMemory(int Megabytes)
{
    public const int SmallestMegabytes = 512;
    public const int UsualMegabytes = 2048;

    /// <summary>
    /// For the runtime's own code and stacks. bicep/modules/app.bicep caps the heap by the same figure.
    /// </summary>
    private const int MegabytesOutsideHeap = 192;

    public long HeapBytes => (long)(Megabytes - MegabytesOutsideHeap) << 20;

    /// <summary>Stored texts, as they are served. The packs of persisted documents take half as much again.</summary>
    public long Texts => Share(128);

    public long SmallGuards => Share(128);

    public long LargeGuards => Share(256);

    /// <summary>The compositions, schemas and diffs that the console, previews and uploads look into.</summary>
    public long Derived => Share(192);

    public long ComposerAnswers => Share(32);

    /// <summary>The same part of this heap as so many megabytes are of the usual one.</summary>
    private long Share(int megabytes) => HeapBytes * megabytes / (UsualMegabytes - MegabytesOutsideHeap);
}
