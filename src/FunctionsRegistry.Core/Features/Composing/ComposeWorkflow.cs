using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Composing;

/// <summary>Composes the services in a request with the built-in composer, and stores nothing.</summary>
internal sealed class ComposeWorkflow(WorkBudget budget, IOptions<RegistryOptions> options)
{
    public Task<ComposeAnswer> ComposeAsync(Caller caller, ComposeRequest request)
    {
        caller.Require(Permission.Check);
        return ComposeAsync(request);
    }

    /// <summary>Whether a request by Hive's protocol was signed with <c>Registry__ComposeSecret</c>.</summary>
    public bool IsSigned(ReadOnlySpan<byte> body, string signature) =>
        options.Value.ComposeSecret is { Length: > 0 } secret
            ? Secrets.AreEqual(signature, Secrets.Sign(body, secret))
            : throw Refusal.NotFound(
                "COMPOSE_NOT_ENABLED",
                "This registry does not compose for others. Set Registry__ComposeSecret to turn that on."
            );

    /// <summary>For a caller who has been checked already.</summary>
    public async Task<ComposeAnswer> ComposeAsync(ComposeRequest request)
    {
        var limits = options.Value.Limits;
        var services = request.Services
            ?? throw Refusal.InvalidField("Give the `services` to compose, each with a `name` and an `sdl`.");
        limits.RequireServiceCount(services.Length);
        if (request.Contract?.Validate(requireEffect: false) is [var fault, ..])
            throw Refusal.BadRequest(fault);

        var subgraphs = services
            .Select(service =>
                service is { Name: { } name, Sdl: { } sdl }
                    ? new Subgraph(name, limits.RequireSchemaSize(sdl), service.Url)
                    : throw Refusal.InvalidField("Every service needs a `name` and an `sdl`.")
            )
            .ToList();

        limits.RequireTargetSize(LimitChecks.SizeOf(subgraphs.Select(subgraph => subgraph.Sdl)));
        using var reserved = await budget.ReserveAsync(subgraphs.Select(subgraph => subgraph.Sdl));
        var result = Composer.Compose(subgraphs, request.Contract, limits.Depth);
        return result.Errors.FirstOrDefault(error => error.Code == DiagnosticCodes.LimitExceeded) is { } pastLimit
            ? throw Refusal.BadRequest(pastLimit)
            : CompositionProtocol.WriteAnswer(result);
    }
}
