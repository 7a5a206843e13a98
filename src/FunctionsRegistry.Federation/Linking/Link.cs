using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking;

/// <param name="Name">As the spec has it, with <c>@</c> for a directive.</param>
/// <param name="LocalName">As the linking schema has it.</param>
internal readonly record struct Import(string Name, string LocalName)
{
    public bool IsDirective => Name.StartsWith('@');

    public Value ToValue() =>
        Name == LocalName
            ? new StringValue(Name)
            : new ObjectValue([new("name", new StringValue(Name)), new("as", new StringValue(LocalName))]);
}

/// <summary>One <c>@link</c>: a spec, and what a schema calls its parts. https://specs.apollo.dev/link/v1.0</summary>
/// <param name="Identity">The URL without its version.</param>
/// <param name="Name">The last segment of the identity.</param>
internal sealed record Link(string Url, string Identity, string Name, Version? Version)
{
    public const string ApolloSpecs = "https://specs.apollo.dev";

    /// <summary>Apollo also hosts specs that are nothing to Federation, such as <c>nullability</c>.</summary>
    public static readonly ImmutableHashSet<string> FederationSpecs =
    [
        "core",
        "link",
        "join",
        "federation",
        "connect",
        "source",
        "tag",
        "inaccessible",
        "authenticated",
        "requiresScopes",
        "policy",
        "context",
        "cost",
        "cacheTag",
    ];

    private readonly Dictionary<string, string> localNames = [];
    private readonly Dictionary<string, string> specNames = [];
    private readonly bool isHostedByApollo = Identity == $"{ApolloSpecs}/{Name}";

    /// <summary>What stands before <c>__</c> in the names that are not imported.</summary>
    public string Prefix { get; init; } = Name;

    public ImmutableArray<Import> Imports
    {
        get;
        init
        {
            field = value;
            foreach (var import in value)
            {
                localNames.TryAdd(import.Name, import.LocalName);
                specNames.TryAdd(import.LocalName, import.Name);
            }
        }
    } = [];

    public SourcePosition Position { get; init; }

    /// <summary>Whether it has <c>for</c>, which tells a gateway that it must know the spec.</summary>
    public bool HasPurpose { get; init; }

    /// <summary>
    /// Whether the spec is part of Apollo Federation. One that is newer than this composer shows by its purpose.
    /// </summary>
    public bool IsApollos => isHostedByApollo && (HasPurpose || FederationSpecs.Contains(Name));

    /// <summary>Whether the URL's path ends in a name and a version, as that of a supergraph's link must.</summary>
    public bool HasNameAndVersion =>
        Version is not null
        && Name != ""
        && Uri.TryCreate(Identity, UriKind.Absolute, out var uri)
        && uri.AbsolutePath != "/";

    public bool Is(string apolloSpec) => Name == apolloSpec && IsApollos;

    /// <summary>What the schema calls a directive of the spec. Both names are without <c>@</c>.</summary>
    public string DirectiveName(string name) =>
        localNames.GetValueOrDefault($"@{name}")?[1..] ?? (name == Name ? Prefix : $"{Prefix}__{name}");

    public string TypeName(string name) => localNames.GetValueOrDefault(name) ?? $"{Prefix}__{name}";

    /// <summary>What the spec calls a directive of the schema; null when it is not the spec's.</summary>
    public string? SpecNameOfDirective(string localName) =>
        specNames.GetValueOrDefault($"@{localName}")?[1..]
        ?? (
            localName == Prefix ? Name
            : HasPrefix(localName) ? localName[(Prefix.Length + 2)..]
            : null
        );

    public bool OwnsType(string localName) => HasPrefix(localName) || specNames.ContainsKey(localName);

    private bool HasPrefix(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) && name.AsSpan(Prefix.Length).StartsWith("__");
}
