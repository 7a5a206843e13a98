namespace FunctionsRegistry.Core.Platform.Settings;

/// <summary>The settings under <c>Registry__</c>. docs/operating/settings.md describes each for operators.</summary>
internal sealed class RegistryOptions
{
    public const string Section = "Registry";

    public string AdminToken { get; set; } = "";

    /// <summary>Accepted too, while callers move to a new admin token.</summary>
    public string PreviousAdminToken { get; set; } = "";

    /// <summary>Encrypts the secrets that the registry must read back.</summary>
    public string EncryptionKey { get; set; } = "";

    /// <summary>Opens the secrets that have not yet been encrypted under a new key.</summary>
    public string PreviousEncryptionKey { get; set; } = "";

    /// <summary>Signs requests to <c>POST /compose</c>, which is off while this is empty.</summary>
    public string ComposeSecret { get; set; } = "";

    /// <summary>The address to put in links, when it is not the one that requests arrive at.</summary>
    public Uri? PublicUrl { get; set; }

    /// <summary>How often the timer looks for missed events.</summary>
    public TimeSpan RepairInterval { get; set; } = TimeSpan.FromMinutes(5);

    public BlobTriggerMode BlobTrigger { get; set; } = BlobTriggerMode.EventGrid;

    /// <summary>How long checks, their approvals and idempotency keys are kept.</summary>
    public TimeSpan CheckRetention { get; set; } = TimeSpan.FromDays(90);

    /// <summary>How long a write waits for its turn among others on the same target.</summary>
    public TimeSpan WriteTimeout { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>The time for one external composition, retries included.</summary>
    public TimeSpan ComposerTimeout { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>The time for one attempt to deliver a webhook.</summary>
    public TimeSpan WebhookTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>The time that an upstream has to answer a guarded request.</summary>
    public TimeSpan UpstreamTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>The size of each instance, which the caches' shares and the default limits follow.</summary>
    public int InstanceMemoryMB { get; set; } = InstanceMemory.UsualMegabytes;

    public LimitOptions Limits { get; private set; } = new();

    public ArtifactOptions Artifacts { get; } = new();

    internal InstanceMemory Memory => new(InstanceMemoryMB);

    /// <summary>
    /// Set by the local host and by no setting: it allows short secrets, and outbound calls to loopback.
    /// </summary>
    internal bool IsLocal { get; set; }

    internal bool HasPreviousAdminToken => Differs(PreviousAdminToken, AdminToken);

    internal bool HasPreviousEncryptionKey => Differs(PreviousEncryptionKey, EncryptionKey);

    /// <summary>Comes before the settings are read, so that what an operator has set still counts.</summary>
    internal void UseDefaultsFor(InstanceMemory memory)
    {
        Limits = LimitOptions.DefaultsFor(memory);
        Artifacts.CacheBytes = memory.Texts;
    }

    /// <summary>A deployment always sets a previous secret, and between rotations it equals the current one.</summary>
    private static bool Differs(string? previous, string current) =>
        !string.IsNullOrWhiteSpace(previous) && previous.Trim() != current.Trim();
}

/// <summary>Azurite sends no events, so under Core Tools the host has to poll.</summary>
internal enum BlobTriggerMode
{
    EventGrid,
    Polling,
}

internal sealed class LimitOptions
{
    public int SchemaBytes { get; set; } = 10 << 20;

    public int RequestBytes { get; set; } = 25 << 20;

    /// <summary>All the services of a target together, which is what one composition has to hold.</summary>
    public int TargetBytes { get; set; } = 12 << 20;

    /// <summary>
    /// The SDL of a target's services times the number of its contracts, since every change cuts each contract from all
    /// of it.
    /// </summary>
    public long ContractBytes { get; set; } = 150 << 20;

    public int OperationBytes { get; set; } = 1 << 20;

    /// <summary>All the documents uploaded to one app deployment.</summary>
    public int AppBytes { get; set; } = 64 << 20;

    /// <summary>The most that is read of an answer to an outbound call.</summary>
    public int AnswerBytes { get; set; } = 64 << 20;

    public int Services { get; set; } = 1000;

    public int Contracts { get; set; } = 100;

    public int Webhooks { get; set; } = 20;

    /// <summary>The distinct operations in a target's usage.</summary>
    public int UsageOperations { get; set; } = 100_000;

    /// <summary>Their texts and coordinates together.</summary>
    public int UsageBytes { get; set; } = 64 << 20;

    /// <summary>The distinct pairs of a client's name and version in a target's usage.</summary>
    public int UsageClients { get; set; } = 10_000;

    public int Depth { get; set; } = 100;

    /// <summary>Fields and fragments in a guarded operation, with its fragments expanded.</summary>
    public int Selections { get; set; } = 20_000;

    /// <summary>Aliases in a guarded operation, counted likewise.</summary>
    public int Aliases { get; set; } = 1_000;

    /// <summary>Below the usual size, the limits are those that the smallest instance can keep.</summary>
    public static LimitOptions DefaultsFor(InstanceMemory memory) =>
        memory.Megabytes >= InstanceMemory.UsualMegabytes
            ? new()
            : new()
            {
                SchemaBytes = 768 << 10,
                RequestBytes = 5 << 20,
                TargetBytes = 1280 << 10,
                ContractBytes = 16 << 20,
                AppBytes = 8 << 20,
                AnswerBytes = 8 << 20,
                UsageOperations = 10_000,
                UsageBytes = 8 << 20,
            };
}

internal enum ArtifactDelivery
{
    Direct,
    Redirect,
}

internal sealed class ArtifactOptions
{
    public ArtifactDelivery Delivery { get; set; } = ArtifactDelivery.Direct;

    public TimeSpan RedirectLifetime { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>The longest that an instance serves a version after a newer one was stored.</summary>
    public TimeSpan Freshness { get; set; } = TimeSpan.FromSeconds(2);

    /// <summary>The longest that an instance accepts a CDN token after it was revoked.</summary>
    public TimeSpan TokenFreshness { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long an instance goes on serving what it holds while storage is down.</summary>
    public TimeSpan OutageGrace { get; set; } = TimeSpan.FromHours(1);

    public long CacheBytes { get; set; } = new InstanceMemory(InstanceMemory.UsualMegabytes).Texts;
}
