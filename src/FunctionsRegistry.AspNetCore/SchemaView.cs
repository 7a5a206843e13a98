using FunctionsRegistry.AspNetCore.Views;

namespace FunctionsRegistry.AspNetCore;

/// <summary>
/// What one caller sees of the schema. <c>new SchemaView()</c> is the whole schema; the static methods start from a
/// contract. Either can be narrowed with the properties. A view is only a description, so it is cheap to make for each
/// request.
/// </summary>
public sealed record SchemaView
{
    /// <summary>
    /// No guard at all: the request reaches the server as it came, subscriptions, uploads and batches included.
    /// </summary>
    public static SchemaView Unguarded { get; } = new();

    /// <summary>
    /// The name under which the result of <see cref="Only"/> and <see cref="Except"/> is cached. They run for the first
    /// request with that name, so it must cover all that they read from a request. Without a name they run for every
    /// request.
    /// </summary>
    public string? Profile { get; init; }

    /// <summary>
    /// Shows only the elements for which this is true. It is asked about every type but the roots, and about every
    /// member and argument.
    /// </summary>
    public Func<SchemaElement, HttpContext, bool>? Only { get; init; }

    /// <summary>
    /// Hides the elements for which this is true. What needs a hidden element, or is reached only through one, is
    /// hidden too.
    /// </summary>
    public Func<SchemaElement, HttpContext, bool>? Except { get; init; }

    /// <summary>
    /// Asked on every request about each element that it may use. If any is false, the request is refused before it
    /// runs.
    /// </summary>
    public Func<SchemaElement, HttpContext, bool>? Accessible { get; init; }

    /// <summary>
    /// Words the error for the elements that are restricted or not <see cref="Accessible"/>. By default it lists them.
    /// </summary>
    public Func<IReadOnlyList<SchemaElement>, HttpContext, string>? RefusalMessage { get; init; }

    /// <summary>Turns <c>__schema</c> or <c>__type</c> off. What the contract has turned off stays off.</summary>
    public IntrospectionAccess Introspection { get; init; } = new();

    /// <summary>
    /// Refuses every operation that <see cref="GuardOptions.FindPersistedDocument"/> does not supply.
    /// </summary>
    public bool PersistedDocumentsOnly { get; init; }

    internal ContractOrigin Origin { get; private init; } = new DefinedContract(null);

    /// <summary>By reference, so that a narrowed copy of <see cref="Unguarded"/> is guarded.</summary>
    internal bool IsUnguarded => ReferenceEquals(this, Unguarded);

    /// <summary>A contract cut from the server's own schema.</summary>
    public static SchemaView FromContract(ContractDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return new() { Origin = new DefinedContract(definition) };
    }

    /// <summary>
    /// A contract in a file, as SDL or as a definition in JSON. A change takes effect within a few seconds.
    /// </summary>
    public static SchemaView FromFile(string path) => new() { Origin = new ContractFile(Path.GetFullPath(path)) };

    /// <summary>
    /// A contract polled from the registry. While the registry cannot be reached, the last one fetched stays in force.
    /// </summary>
    /// <param name="url">
    /// The contract's <c>sdl</c> artifact; or its <c>view</c>, which also carries what is restricted and unlisted.
    /// </param>
    /// <param name="cdnKey">A CDN token that opens that artifact.</param>
    /// <param name="pollInterval">10 seconds by default.</param>
    public static SchemaView FromRegistry(Uri url, string cdnKey, TimeSpan? pollInterval = null)
    {
        ArgumentNullException.ThrowIfNull(url);
        ArgumentException.ThrowIfNullOrWhiteSpace(cdnKey);
        if (!RegistryContract.IsConfidential(url))
            throw new ArgumentException(
                "The registry's URL must be https, or http on this machine, since the token travels with each request.",
                nameof(url)
            );
        if (cdnKey.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new ArgumentException(
                "The token has a space, a line break or another character that no token has. Copy it again.",
                nameof(cdnKey)
            );
        return new() { Origin = new RegistryContract(url, cdnKey, pollInterval ?? TimeSpan.FromSeconds(10)) };
    }
}
