using System.Text.Json.Serialization;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Model;

/// <summary>
/// One immutable step of a target's history. It is a whole snapshot: besides its own services and contracts it says
/// what should be served from now on, which for an invalid version is what an earlier one built.
/// </summary>
internal sealed record SchemaVersion : StoredDocument
{
    public required Guid TargetId { get; init; }

    public required GraphKind Kind { get; init; }

    public required VersionSummary Summary { get; init; }

    public required ImmutableArray<ServiceRecord> Services { get; init; }

    public required ImmutableArray<ContractRecord> Contracts { get; init; }

    /// <summary>The full graph's last good artifacts. Null until a version has been good.</summary>
    public ArtifactSet? Served { get; init; }

    /// <summary>The hash of the version's <see cref="StoredFindings"/>, which can be large.</summary>
    public required string Findings { get; init; }

    /// <summary>Null when the built-in composer made this version.</summary>
    public ExternalComposition? External { get; init; }

    /// <summary>
    /// When a contract was edited while this version's services are held back: the version whose services it is cut
    /// from.
    /// </summary>
    public int? CutFrom { get; init; }

    /// <summary>Null while the target has never had one.</summary>
    public Policy? Policy { get; init; }

    /// <summary>The coordinates of the elements that were <c>@inaccessible</c> when they left the graph.</summary>
    public ImmutableArray<string>? Withdrawn { get; init; }

    /// <summary>The elements that had marks when they left the graph, the latest first.</summary>
    public ImmutableArray<DepartedElement>? Departed { get; init; }

    /// <summary>Recognises a repeat of the request that made this version.</summary>
    public string? RequestKey { get; init; }

    /// <summary>Whether its own full graph is served, and not that of an earlier version.</summary>
    public bool IsServed() => Served?.Number == Summary.Number;

    public IEnumerable<ContractDefinition> Definitions() => Contracts.Select(record => record.Contract.Definition);
}

/// <param name="Sdl">The hash of the text as it was published.</param>
/// <param name="Fingerprint">The hash of its canonical print, which layout and order do not change.</param>
/// <param name="Metadata">The hash of its JSON.</param>
internal sealed record ServiceRecord(string Name, string? Url, string Sdl, string Fingerprint, string? Metadata)
{
    /// <summary>It was published as introspection, so it cannot be trusted to have its marks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool FromIntrospection { get; init; }
}

/// <param name="Id">
/// New whenever a name is used afresh, so that tokens and artifacts of a deleted contract stay dead.
/// </param>
internal sealed record Contract(Guid Id, string Name, ContractDefinition Definition);

/// <param name="Valid">It builds on this version's services.</param>
/// <param name="Good">Its last good state. Null until it has had one.</param>
internal sealed record ContractRecord(Contract Contract, bool Valid, GoodContract? Good);

/// <param name="Number">The version that its artifacts are built from.</param>
/// <param name="Sdl">The hash of its schema there, which later changes are measured against.</param>
/// <param name="NarrowedAt">
/// The last version that took anything out of it. Earlier ones show what is now hidden.
/// </param>
internal sealed record GoodContract(int Number, string Sdl, int NarrowedAt)
{
    /// <summary>The coordinates of the elements that this contract hid when they left the graph.</summary>
    public ImmutableArray<string>? Withdrawn { get; init; }
}

/// <param name="Supergraph">
/// The hash of what the composer answered, so that nothing need ask it again. Null when it refused.
/// </param>
internal sealed record ExternalComposition(Uri Url, string? Supergraph);

internal sealed record StoredFindings(Findings Findings, bool Initial) : StoredDocument;

/// <param name="Marks">Its directives as text, such as <c>@tag(name: "internal")</c>.</param>
internal sealed record DepartedElement(string Coordinate, ImmutableArray<string> Marks);
