using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Remote;

/// <summary>
/// Calls the REST API. Whatever is neither a success nor a report is thrown as a <see cref="Failure"/>.
/// </summary>
internal sealed class RegistryApi(
    RegistryAccess access,
    Terminal terminal,
    TimeProvider clock,
    CancellationToken cancellation
) : IDisposable
{
    private const int Attempts = 4;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    // Azure ends a request after 230 seconds, so its answer comes first.
    private readonly HttpClient http = Http.ClientFor(access.Url, TimeSpan.FromMinutes(5));

    public Uri Url => access.Url;

    public Task<ApiAnswer> GetAsync(string path) => SendAsync(new ApiRequest(HttpMethod.Get, path));

    public Task<ApiAnswer> PutAsync(string path, object? body = null) =>
        SendAsync(new ApiRequest(HttpMethod.Put, path, body));

    public Task<ApiAnswer> PostAsync(string path, object? body = null) =>
        SendAsync(new ApiRequest(HttpMethod.Post, path, body));

    public Task<ApiAnswer> DeleteAsync(string path) => SendAsync(new ApiRequest(HttpMethod.Delete, path));

    /// <summary>Null for 404.</summary>
    public async Task<ApiAnswer?> FindAsync(string path)
    {
        try
        {
            return await GetAsync(path);
        }
        catch (ApiProblem problem) when (problem.Status == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>The items of a list, through all its pages.</summary>
    public async Task<List<JsonObject>> ListAsync(string path, int limit = int.MaxValue)
    {
        var items = new List<JsonObject>();
        string? cursor = null;
        do
        {
            var request = new ApiRequest(HttpMethod.Get, path).With(
                ("limit", Math.Min(limit - items.Count, PageRequest.MaxLimit)),
                ("cursor", cursor)
            );
            var page = (await SendAsync(request)).As<Page<JsonObject>>();
            items.AddRange(page.Items);
            cursor = page.NextCursor;
        } while (cursor is not null && items.Count < limit);
        return items;
    }

    public Task<ApiAnswer> SendAsync(ApiRequest request) => terminal.WhileAsync("Waiting for the registry", async () =>
        {
            using var response = await SendWithRetriesAsync(request);
            return new ApiAnswer(response.StatusCode, await response.Content.ReadAsByteArrayAsync(cancellation));
        });

    public void Dispose() => http.Dispose();

    private static bool IsWorthRepeating(HttpStatusCode status, ApiRequest request) =>
        status is HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests
        || (request.Repeatable && status is HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout);

    private static Omission? OmissionIn(HttpResponseMessage response, string code) =>
        response.Headers.TryGetValues(Omission.SubjectHeader, out var subjects)
            ? Omission.Find(code, Uri.UnescapeDataString(subjects.First()))
            : null;

    private async Task<HttpResponseMessage> SendWithRetriesAsync(ApiRequest request)
    {
        var idempotencyKey = Guid.NewGuid().ToString();
        for (var attempt = 1; ; attempt++)
        {
            var pause = TimeSpan.FromSeconds(1 << (attempt - 1));
            using var message = new HttpRequestMessage(request.Method, new Uri(Url, request.Path.TrimStart('/')))
            {
                Content = request.CreateContent(),
            };
            message.Headers.Authorization = new AuthenticationHeaderValue("Bearer", access.Token);
            if (request.Method != HttpMethod.Get)
                message.Headers.Add("Idempotency-Key", idempotencyKey);

            try
            {
                var response = await http.SendAsync(message, cancellation);
                var isReport =
                    response is
                    {
                        StatusCode: HttpStatusCode.UnprocessableEntity,
                        Content.Headers.ContentType.MediaType: "application/json"
                    };
                if (response.IsSuccessStatusCode || isReport)
                    return response;

                using (response)
                {
                    if (attempt == Attempts || !IsWorthRepeating(response.StatusCode, request))
                        throw await ExplainAsync(response);
                    pause = response.Headers.RetryAfter?.Delta is { } asked
                        ? asked < LongestPause
                            ? asked
                            : LongestPause
                        : pause;
                    terminal.Note(
                        $"The registry answered {(int)response.StatusCode}. Trying again in {pause.TotalSeconds:0} s."
                    );
                }
            }
            catch (Exception error)
                when (error is HttpRequestException or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                var wasCut =
                    error is HttpRequestException
                    {
                        HttpRequestError: HttpRequestError.ResponseEnded or HttpRequestError.Unknown
                    };
                if (attempt == Attempts || !wasCut || !request.Repeatable)
                    throw Failure.Connection(
                        $"The registry at {Url} could not be reached: {Http.Reason(error)}. Check FNREG_URL, and that the registry is running."
                    );
                terminal.Note($"The connection was lost. Trying again in {pause.TotalSeconds:0} s.");
            }

            await Task.Delay(pause, clock, cancellation);
        }
    }

    private async Task<Failure> ExplainAsync(HttpResponseMessage response)
    {
        var status = response.StatusCode;
        if (
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            && new ApiAnswer(status, await response.Content.ReadAsByteArrayAsync(cancellation)) is var problem
            && (problem["code"], problem["detail"]) is ({ } code, { } detail)
        )
        {
            return status == HttpStatusCode.Unauthorized
                ? new ApiProblem(status, code, $"The registry did not accept FNREG_TOKEN. {detail}")
                : new ApiProblem(status, code, detail, OmissionIn(response, code));
        }

        return Failure.Connection(
            response.Headers.Location is { } location
                ? $"{Url} redirects to {Http.Shown(new Uri(Url, location))}, and the token is sent to no other address. If the registry has moved, change FNREG_URL."
                : $"{Url} answered {(int)status} {response.ReasonPhrase}, and not as a registry does. Check that FNREG_URL is the registry's address, with no path, and that it is running."
        );
    }
}
