using System.Net;
using System.Net.Http.Headers;
using System.Text;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Options;
using Polly;
using Polly.Retry;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>Asks another service to compose, by Hive's protocol.</summary>
internal sealed class ExternalComposer(OutboundClient client, SecretVault vault, IOptions<RegistryOptions> options)
    : IDisposable
{
    /// <summary>The composer gave no verdict, as opposed to a verdict against the services.</summary>
    public const string FailureCode = "EXTERNAL_COMPOSER_FAILED";

    /// <summary>
    /// Long enough to carry a check's answer to its publish, and short enough for an upgraded composer to take over.
    /// </summary>
    private static readonly TimeSpan CacheLifetime = TimeSpan.FromMinutes(10);

    private readonly MemoryCache answers = new(
        new MemoryCacheOptions { SizeLimit = options.Value.Memory.ComposerAnswers / sizeof(char) }
    );

    private readonly Lazy<ResiliencePipeline<HttpResponseMessage>> retries = new(() =>
        new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new RetryStrategyOptions<HttpResponseMessage>
                {
                    MaxRetryAttempts = 3,
                    Delay = TimeSpan.FromMilliseconds(250),
                    UseJitter = true,
                    ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
                        .Handle<HttpRequestException>(error =>
                            error.HttpRequestError != HttpRequestError.ConfigurationLimitExceeded
                        )
                        .HandleResult(answer =>
                            (int)answer.StatusCode is 404 or 408 or 429 or 500 or 502 or 503 or 504
                        ),
                }
            )
            .Build()
    );

    private static Diagnostic Failure(string reason) =>
        new(
            FailureCode,
            $"The external composer could not be used: {reason}. Mend it and try again, or remove it from the graph to use the built-in one."
        );

    /// <param name="read">
    /// Makes something of the supergraph. When it cannot, that is the composer's fault and says nothing about the
    /// services.
    /// </param>
    public async Task<Result<T>> ComposeAsync<T>(
        ExternalComposerSettings settings,
        ImmutableArray<Subgraph> subgraphs,
        Func<string, Result<T>> read,
        bool useCache = true
    )
        where T : class
    {
        var body = CompositionProtocol.WriteRequest(subgraphs);
        var signature = Secrets.Sign(body, vault.Open(settings.Secret));

        // The signature stands for both the input and the secret.
        var key = (settings.Url.AbsoluteUri, signature);
        var known = useCache ? answers.Get<Result<string>>(key) : null;
        var answer = known ?? await AskAsync(settings.Url, body, signature);
        var result = answer.Then<T>(supergraph =>
            read(supergraph) switch
            {
                { Succeeded: true } usable => usable,
                var unusable => Failure($"its supergraph cannot be used ({unusable.Errors[0].Message.TrimEnd('.')})"),
            }
        );

        if (known is null && result.Errors is not [{ Code: FailureCode }])
        {
            var size = answer.Value?.Length ?? answer.Errors.Sum(error => error.Message.Length);
            answers.Set(
                key,
                answer,
                new MemoryCacheEntryOptions { Size = size + 100, AbsoluteExpirationRelativeToNow = CacheLifetime }
            );
        }

        return result;
    }

    public void Dispose() => answers.Dispose();

    private async Task<Result<string>> AskAsync(Uri url, byte[] body, string signature)
    {
        using var deadline = new CancellationTokenSource(options.Value.ComposerTimeout);
        try
        {
            using var response = await retries.Value.ExecuteAsync(
                async cancellation =>
                {
                    using var request = new HttpRequestMessage(HttpMethod.Post, url)
                    {
                        Content = new ByteArrayContent(body),
                    };
                    request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
                    request.Headers.Add(CompositionProtocol.SignatureHeader, signature);
                    return await client.SendAsync(request, cancellation);
                },
                deadline.Token
            );

            var answer = await response.Content.ReadAsByteArrayAsync();
            return response.IsSuccessStatusCode
                ? CompositionProtocol.ReadAnswer(answer)
                    ?? Failure("its answer is not a composition result, so the URL may be that of another service")
                : Failure(
                    Explain(
                        response.StatusCode,
                        Encoding.UTF8.GetString(answer.AsSpan(0, Math.Min(answer.Length, 1000)))
                    )
                );
        }
        catch (HttpRequestException error)
        {
            return Failure(OutboundClient.Describe(error));
        }
        catch (OperationCanceledException)
        {
            return Failure($"it did not answer within {options.Value.ComposerTimeout.TotalSeconds} s");
        }
    }

    /// <summary>The body is never quoted: the address could be any service on the registry's network.</summary>
    private static string Explain(HttpStatusCode status, string body) =>
        body.Contains(CompositionProtocol.InvalidSignature, StringComparison.Ordinal)
            ? "it refused the signature, so its secret differs from the one saved here"
        : body.Contains(CompositionProtocol.EmptyBody, StringComparison.Ordinal)
            ? "it received an empty body, so something in between may drop it"
        : (int)status is >= 300 and < 400 ? $"it answered with a redirect ({(int)status}), which is not followed"
        : $"it answered with status {(int)status}";
}
