namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>A deployment only ever moves forwards through these.</summary>
internal enum AppStatus
{
    Pending,
    Active,
    Retired,
}

internal sealed record AppView(
    Guid Id,
    string Name,
    string Version,
    AppStatus Status,
    int? DocumentCount,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ActivatedAt,
    DateTimeOffset? RetiredAt
)
{
    /// <summary>Only when one deployment is asked for.</summary>
    public IEnumerable<string>? DocumentHashes { get; init; }
}

internal sealed record UploadRequest(ImmutableArray<DocumentInput?>? Documents);

/// <param name="Hash">
/// The client's name for the document. It is not compared with the body, since clients hash in different ways.
/// </param>
internal sealed record DocumentInput(string? Hash, string? Body);

/// <param name="Index">The document's place in its upload, from 0.</param>
internal sealed record DocumentFault(int Index, string? Hash, string Code, string Message, int? Line, int? Column);

internal sealed record RefusedDocuments(ImmutableArray<DocumentFault> Errors);

/// <summary>What Apollo's generators write, for the web, Kotlin and iOS.</summary>
internal sealed record ApolloManifest(
    ImmutableArray<ApolloOperation?>? Operations,
    string? Format = null,
    int? Version = null
);

internal sealed record ApolloOperation(string? Id, string? Body, string? Name = null, string? Type = null);
