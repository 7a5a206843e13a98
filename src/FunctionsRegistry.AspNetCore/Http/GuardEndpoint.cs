using System.Text;
using FunctionsRegistry.Contracts.Guard.Requests;

namespace FunctionsRegistry.AspNetCore.Http;

/// <summary>What the server behind the guard answered.</summary>
internal sealed record UpstreamAnswer(int Status, ReadOnlyMemory<byte> Body);

/// <summary>The server behind the guard gave no answer.</summary>
/// <param name="message">For the caller, so it holds no address.</param>
internal sealed class UpstreamException(string message, bool isTimeout = false) : Exception(message)
{
    public bool IsTimeout => isTimeout;
}

/// <summary>
/// The guard as a GraphQL-over-HTTP endpoint, for the middleware and the hosted routes alike.
/// https://graphql.github.io/graphql-over-http/draft/
/// </summary>
internal sealed record GuardEndpoint(RequestGuard Guard)
{
    public const int DefaultMaxBytes = 1024 * 1024;

    /// <summary>
    /// Posts a JSON body to the server, or throws <see cref="UpstreamException"/>. Without it, only introspection is
    /// answered.
    /// </summary>
    public Func<ReadOnlyMemory<byte>, Task<UpstreamAnswer>>? SendAsync { get; init; }

    /// <summary>The text of a persisted document by its id, or null.</summary>
    public Func<string, ValueTask<string?>>? FindDocumentAsync { get; init; }

    /// <summary>Is told the text and the name of each operation that is about to run.</summary>
    public Action<string, string?>? OnAdmitted { get; init; }

    public GuardCaller Caller { get; init; } = GuardCaller.Anyone;

    public long MaxRequestBytes { get; init; } = DefaultMaxBytes;

    public long MaxOperationBytes { get; init; } = DefaultMaxBytes;

    public async Task<GuardResult> HandleAsync(HttpRequest http)
    {
        var (request, refusal) = await RequestReader.ReadAsync(http, MaxRequestBytes, Guard.Limits.MaxDepth);
        if (request is null)
            return refusal!;

        var query =
            request.DocumentId is not { } id ? request.Query
            : FindDocumentAsync is null ? null
            : await FindDocumentAsync(id);
        if (RefuseSource(request, query) is { } refusedSource)
            return refusedSource;

        var (admitted, invalid) = Guard.Admit(query!, request, Caller);
        if (admitted is null)
            return new GuardResult(invalid!);
        if (admitted.IsMutation && HttpMethods.IsGet(http.Method))
            return GuardResult.Refusal(
                StatusCodes.Status405MethodNotAllowed,
                GuardCodes.BadRequest,
                "A mutation must be sent by POST."
            ) with
            {
                Allow = "POST",
            };
        OnAdmitted?.Invoke(query!, admitted.Plan.Operation.Name);
        return admitted.NeedsUpstream ? await ForwardAsync(admitted) : new GuardResult(admitted.CompleteLocally());
    }

    private GuardResult? RefuseSource(GraphQLRequest request, string? query)
    {
        static GuardResult Refuse(GuardOutcome outcome, string code, string message) =>
            new(GuardResponse.Refusal(outcome, code, message));

        if (request.DocumentId is not null)
            return query is null ? new GuardResult(RequestGuard.NoSuchDocument) : null;
        if (Guard.View.PersistedDocumentsOnly)
            return Refuse(
                GuardOutcome.Forbidden,
                GuardCodes.PersistedDocumentRequired,
                "This endpoint runs persisted documents only. Send a `documentId`."
            );

        // On exactly this message, Apollo's clients send the operation's text from then on.
        if (query is null)
            return Refuse(GuardOutcome.Invalid, GuardCodes.PersistedQueryNotSupported, "PersistedQueryNotSupported");
        return Encoding.UTF8.GetByteCount(query) > MaxOperationBytes
            ? GuardResult.Refusal(
                StatusCodes.Status413PayloadTooLarge,
                GuardCodes.LimitExceeded,
                $"The operation is larger than the limit of {MaxOperationBytes} bytes."
            )
            : null;
    }

    private async Task<GuardResult> ForwardAsync(AdmittedRequest admitted)
    {
        if (SendAsync is null)
            return new GuardResult(
                GuardResponse.Refusal(
                    GuardOutcome.Invalid,
                    GuardCodes.NoUpstream,
                    "This endpoint has no upstream, so it answers introspection only."
                )
            );

        UpstreamAnswer answer;
        try
        {
            answer = await SendAsync(admitted.UpstreamBody());
        }
        catch (UpstreamException error)
        {
            return error.IsTimeout
                ? GuardResult.Refusal(StatusCodes.Status504GatewayTimeout, GuardCodes.UpstreamTimeout, error.Message)
                : GuardResult.Refusal(StatusCodes.Status502BadGateway, GuardCodes.UpstreamFailed, error.Message);
        }

        // These three tell the caller what to do, so they are passed on. A body that is not GraphQL never is.
        int? status = answer.Status
            is StatusCodes.Status401Unauthorized
                or StatusCodes.Status403Forbidden
                or StatusCodes.Status429TooManyRequests
            ? answer.Status
            : null;
        if (admitted.Complete(answer.Body) is not { } response)
            return GuardResult.Refusal(
                status ?? StatusCodes.Status502BadGateway,
                GuardCodes.UpstreamFailed,
                $"The server answered with status {answer.Status} and no GraphQL response."
            );
        if (response.Outcome != GuardOutcome.Executed && answer.Status >= StatusCodes.Status500InternalServerError)
            status = StatusCodes.Status502BadGateway;
        return new GuardResult(response) { Status = status };
    }
}
