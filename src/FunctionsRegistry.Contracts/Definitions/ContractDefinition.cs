using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using FunctionsRegistry.Contracts.Definitions;

namespace FunctionsRegistry.Contracts;

/// <summary>Says which part of a schema a contract shows, and how its endpoint behaves. Compares by value.</summary>
/// <remarks>
/// JSON with an unknown property is refused, since a misspelt <c>excludeTags</c> would otherwise hide nothing.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ContractDefinition
{
    /// <summary>How the schema marks what is shown.</summary>
    public ContractRules Rules { get; init; }

    /// <summary>
    /// Under <see cref="ContractRules.Tags"/>: if any are named, only what has one of these tags is shown.
    /// </summary>
    [AllowNull]
    public IReadOnlyList<string> IncludeTags
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>
    /// Under <see cref="ContractRules.Tags"/>: what has one of these tags is hidden, whatever other tags it has.
    /// </summary>
    [AllowNull]
    public IReadOnlyList<string> ExcludeTags
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>
    /// The directives that show an element, named without <c>@</c>. Null: <c>public</c> or <c>expose</c>, by the rules.
    /// </summary>
    public IReadOnlyList<string>? ShowDirectives { get; init; }

    /// <summary>
    /// The directives that hide an element, under any rules. Null: <c>hide</c> under
    /// <see cref="ContractRules.Expose"/>.
    /// </summary>
    public IReadOnlyList<string>? HideDirectives { get; init; }

    /// <summary>
    /// The directives that keep an element executable but out of the SDL and of introspection.
    /// Null: <c>internal</c> under <see cref="ContractRules.Expose"/>.
    /// </summary>
    public IReadOnlyList<string>? UnlistedDirectives { get; init; }

    /// <summary>The operations that the contract does not have at all.</summary>
    [AllowNull]
    public IReadOnlyList<HiddenOperation> HideOperations
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>
    /// Under an allow-list, whether an unmarked optional argument follows its field. A required one always does.
    /// </summary>
    public bool InheritArguments { get; init; }

    /// <summary>
    /// When a visible element needs a hidden one: true hides it too, with a warning, and false fails the contract.
    /// Null: false under <see cref="ContractRules.Tags"/>, else true.
    /// </summary>
    public bool? Cascade { get; init; }

    /// <summary>Whether to hide the types that no root reaches.</summary>
    public bool RemoveUnreachableTypes { get; init; }

    /// <summary>What stays visible, but may not be used.</summary>
    public Restriction? Restricted { get; init; }

    /// <summary>Which introspection fields the guard answers.</summary>
    [AllowNull]
    public IntrospectionAccess Introspection
    {
        get;
        init => field = value ?? new();
    } = new();

    /// <summary>Whether the contract's hosted endpoint answers without a token.</summary>
    public bool Anonymous { get; init; }

    /// <summary>Whether the guard refuses every operation that is not a persisted document.</summary>
    public bool PersistedDocumentsOnly { get; init; }

    public bool Equals(ContractDefinition? other) => other is not null && Canonical() == other.Canonical();

    public override int GetHashCode() => Canonical().GetHashCode(StringComparison.Ordinal);

    /// <param name="requireEffect">Also refuse a definition that names nothing to hide or restrict.</param>
    internal ImmutableArray<Diagnostic> Validate(bool requireEffect) =>
        DefinitionValidator.Validate(this, requireEffect);

    private string Canonical() => JsonSerializer.Serialize(this);
}

/// <summary>The ways in which a schema can mark what a contract shows.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ContractRules>))]
public enum ContractRules
{
    /// <summary><c>@tag(name:)</c>, with lists of tags to include and exclude.</summary>
    [JsonStringEnumMemberName("tags")]
    Tags,

    /// <summary>Only what has <c>@public</c>, or is in a type that has it.</summary>
    [JsonStringEnumMemberName("public")]
    Public,

    /// <summary>The types and root fields that have <c>@expose</c>, less what has <c>@hide</c>.</summary>
    [JsonStringEnumMemberName("expose")]
    Expose,
}

/// <summary>An operation that a contract can do without.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<HiddenOperation>))]
public enum HiddenOperation
{
    [JsonStringEnumMemberName("mutation")]
    Mutation,

    [JsonStringEnumMemberName("subscription")]
    Subscription,
}

/// <summary>Marks elements that stay visible, though an operation that uses one is refused.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Restriction
{
    [AllowNull]
    public IReadOnlyList<string> Tags
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Named without <c>@</c>.</summary>
    [AllowNull]
    public IReadOnlyList<string> Directives
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>What the refusal tells the caller, such as how to get access.</summary>
    public string? Message { get; init; }
}

/// <summary>Turns each entry point of introspection on or off. <c>__typename</c> always works.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record IntrospectionAccess
{
    /// <summary><c>__schema</c></summary>
    public bool Schema { get; init; } = true;

    /// <summary><c>__type(name:)</c></summary>
    public bool Type { get; init; } = true;
}
