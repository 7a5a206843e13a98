using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

internal sealed record Graph(string Name, GraphKind Kind, DateTimeOffset CreatedAt) : StoredDocument
{
    /// <summary>Null while the built-in composer is used.</summary>
    public ExternalComposerSettings? Composer { get; init; }

    /// <param name="consequence">What follows for a single graph, and what to do instead.</param>
    public void RequireFederation(string consequence)
    {
        if (Kind != GraphKind.Federation)
            throw Refusal.Conflict("NOT_FEDERATION", $"The graph `{Name}` is a single schema, so {consequence}");
    }
}

internal sealed record ExternalComposerSettings(Uri Url, SealedSecret Secret);

internal sealed record Target(Guid Id, string Graph, string Name, DateTimeOffset CreatedAt) : StoredDocument
{
    /// <summary>The GraphQL server that the hosted guard stands in front of.</summary>
    public Upstream? Upstream { get; init; }
}

/// <param name="Headers">Sealed, since they usually hold a credential.</param>
internal sealed record Upstream(Uri Url, ImmutableSortedDictionary<string, SealedSecret> Headers);

/// <summary>
/// A caller at a target that its token is for. Each workflow then requires the permission that it needs.
/// </summary>
internal sealed record TargetAccess(Caller Caller, Graph Graph, Target Target)
{
    public Guid TargetId => Target.Id;

    /// <summary>The target's partition in the tables that it owns.</summary>
    public string Partition => Target.Id.ToString();
}
