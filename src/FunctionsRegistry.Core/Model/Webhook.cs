using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

internal sealed record Webhook : StoredDocument
{
    /// <summary>
    /// New whenever a name is used afresh, so that a new webhook gets none of an old one's deliveries.
    /// </summary>
    public required Guid Id { get; init; }

    public required string Name { get; init; }

    /// <summary>Sealed, because whoever has a chat's webhook URL can post to that chat.</summary>
    public required SealedSecret Url { get; init; }

    /// <summary>As much of the URL as is safe to show.</summary>
    public required string ShownUrl { get; init; }

    /// <summary>Null for a chat, which checks no signature.</summary>
    public SealedSecret? Secret { get; init; }

    public required ImmutableArray<string> Events { get; init; }

    public required WebhookFormat Style { get; init; }

    /// <summary>The registry's address when this was saved. Triggers have no request to take it from.</summary>
    public required string Origin { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }
}
