using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Functions.Versions;

/// <summary>What a version has besides its summary and its findings.</summary>
internal sealed record VersionView(ImmutableArray<VersionService> Services, ImmutableArray<VersionContract> Contracts)
{
    public static JsonObject Of(VersionDetails details) =>
        ApiJson.Merge(
            details.Version.Summary,
            new VersionView(
                [
                    .. details
                        .Version.Services.Where(service => service.Name.Length > 0)
                        .Select(service => new VersionService(service.Name, service.Url)),
                ],
                [
                    .. details.Version.Contracts.Select(record => new VersionContract(
                        record.Contract.Name,
                        record.Valid,
                        details.ContractStates[record.Contract.Name],
                        record.Contract.Definition
                    )),
                ]
            ),
            details.Findings
        );
}

internal sealed record VersionService(string Name, string? Url);

internal sealed record VersionContract(string Name, bool Valid, ContractState State, ContractDefinition Definition);
