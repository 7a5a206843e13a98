using System.Text.Json;
using FunctionsRegistry.Core.Features.Composing;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Composing;

/// <summary>The built-in composer as a service.</summary>
public sealed class ComposeFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ComposeWorkflow composing = services.GetRequiredService<ComposeWorkflow>();
    private readonly IOptions<RegistryOptions> options = services.GetRequiredService<IOptions<RegistryOptions>>();

    /// <summary>Another registry may send more than the protocol names.</summary>
    private static readonly JsonSerializerOptions Lenient = JsonSerializerOptions.Web;

    [Function(nameof(Compose))]
    [Operation(Permission.Check, "Compose services, and store nothing")]
    [Body<ComposeRequest>]
    [Returns<ComposeAnswer>]
    public Task<IResult> Compose(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "v1/compose")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(await composing.ComposeAsync(call.Caller, await call.ReadAsync<ComposeRequest>()))
        );

    /// <summary>Hive's external composition protocol. Hive explains the two bare error texts to its user.</summary>
    [Function(nameof(ComposeForHive))]
    [Operation(Credential.None, "Compose by Hive's external composition protocol")]
    [TakesHeader(CompositionProtocol.SignatureHeader, "The hex HMAC-SHA256 of the body.")]
    [Body<ComposeService[]>]
    [Returns<ComposeAnswer>]
    [ReturnsText(401, "The signature is wrong.")]
    public Task<IResult> ComposeForHive(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "compose")] HttpRequest request
    ) => api.HandleWithoutTokenAsync(request, async () =>
        {
            var body = await RequestBody.ReadAsync(request, options.Value.Limits);
            var isSigned = composing.IsSigned(
                body.Span,
                request.Headers[CompositionProtocol.SignatureHeader].ToString()
            );
            if (body.IsEmpty)
                return Results.Text(CompositionProtocol.EmptyBody, statusCode: StatusCodes.Status400BadRequest);
            if (!isSigned)
                return Results.Text(
                    CompositionProtocol.InvalidSignature,
                    statusCode: StatusCodes.Status401Unauthorized
                );

            using var json = ApiJson.Parse(RequestBody.Decode(request, body));
            return Answers.Json(
                await composing.ComposeAsync(
                    new ComposeRequest([.. ApiJson.Read<List<ComposeService?>>(json.RootElement, Lenient)])
                )
            );
        });
}
