using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Features.CdnTokens;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Features.Policies;
using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.LocalHost;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Cli.Dev;

/// <summary>
/// Loads the sample graphs of <c>infra/sample</c>. On later starts it leaves whatever the user has made of them.
/// </summary>
internal sealed class Demo(
    GraphWorkflow graphs,
    TargetWorkflow targets,
    PublishWorkflow publishing,
    ContractWorkflow contracts,
    PolicyWorkflow policies,
    VersionStore versions,
    CdnTokenWorkflow tokens,
    CdnKeyStore keys
)
{
    private const string Graph = "bikeshare";
    private const string Target = "production";
    private const string Contract = "partners";
    private const string TokenFile = "demo-partner-token";

    /// <returns>The commands to try.</returns>
    public static async Task<string> LoadAsync(IServiceProvider services, Uri url, DataFolder data)
    {
        try
        {
            var target = await ActivatorUtilities.CreateInstance<Demo>(services).LoadAsync(data);
            await ActivatorUtilities.CreateInstance<FederationDemo>(services).LoadAsync();
            return Commands(new Links(url.GetLeftPart(UriPartial.Authority)), target, data);
        }
        catch (Exception error) when (error is Refusal || Outage.Explains(error))
        {
            throw new StartupException(
                $"The demo could not be loaded. {(error as Refusal ?? Outage.Refusal()).Message}"
            );
        }
    }

    private static string Commands(Links links, Target target, DataFolder data)
    {
        var partner = $"-H \"X-Hive-CDN-Key: {Shell.ContentsOf(data.PathOf(TokenFile))}\"";
        var admin = "-H \"Authorization: Bearer $FNREG_TOKEN\"";
        var api = $"$FNREG_URL/{Routes.Graphs}/{Graph}/targets/{Target}";
        return $"""

            The demo has a federated graph to look at in the console, {FederationDemo.Graph}, and a single one, {Graph}/{Target},
            with a contract for {Contract}. After the two lines above, try:

              # What a partner sees: nothing that is tagged `internal`
              curl {partner} {links.Cdn(target, Contract)}/sdl

              # The same token is refused the full schema
              curl {partner} {links.Cdn(target)}/sdl

              # Check a change that removes a field
              curl {admin} -H "Accept: text/markdown" --data-binary @{Shell.Quote(
                data.PathOf("bikeshare-next.graphql")
            )} {api}/checks

              # Ask why each element is hidden
              curl {admin} -d '{"{"}"excludeTags": ["internal"]{"}"}' {api}/contract-previews

            """;
    }

    private async Task<Target> LoadAsync(DataFolder data)
    {
        await graphs.SaveAsync(Caller.Admin, Graph, new GraphRequest(GraphKind.Single));
        if (
            !(await targets.ListAsync(Caller.Admin, Graph, new PageRequest())).Items.Any(target =>
                target.Name == Target
            )
        )
            await targets.SaveAsync(Caller.Admin, Graph, Target, new TargetRequest());

        var access = await targets.OpenAsync(Caller.Admin, Graph, Target);
        var options = new WriteOptions { Author = "demo", Wait = true };
        var head = await versions.HeadAsync(access.TargetId);
        if (head is null)
            await publishing.PublishAsync(
                access,
                [new ServiceInput(null, EmbeddedFiles.Sample("bikeshare.graphql"))],
                options
            );

        var hasContract = head?.Contracts.Any(record => record.Contract.Name == Contract) ?? false;
        if (!hasContract)
            await contracts.SaveAsync(
                access,
                Contract,
                new ContractDefinition { ExcludeTags = ["internal"], RemoveUnreachableTypes = true },
                options
            );

        if (head is null)
            await policies.SaveAsync(access, Policy.Recommended, options);

        var tokenPath = data.PathOf(TokenFile);
        if (
            !hasContract
            || !File.Exists(tokenPath)
            || await keys.VerifyAsync(access.TargetId, await File.ReadAllTextAsync(tokenPath)) is null
        )
            data.WriteSecret(
                TokenFile,
                (await tokens.CreateAsync(access, new CdnTokenRequest("Demo partner", Contract))).Text
            );

        await File.WriteAllTextAsync(
            data.PathOf("bikeshare-next.graphql"),
            EmbeddedFiles.Sample("bikeshare-next.graphql")
        );
        return access.Target;
    }
}
