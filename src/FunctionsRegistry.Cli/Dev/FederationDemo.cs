using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Features.Checks;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Features.Policies;
using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Cli.Dev;

/// <summary>
/// A made-up shop with some history, two contracts and checks of every outcome, so that the console has something to
/// show.
/// </summary>
internal sealed class FederationDemo(
    GraphWorkflow graphs,
    TargetWorkflow targets,
    PublishWorkflow publishing,
    PromotionWorkflow promotions,
    ContractWorkflow contracts,
    PolicyWorkflow policies,
    IServiceProvider services,
    CheckWorkflow checks
)
{
    public const string Graph = "outfitter";

    private const string Rating = "  \"The mean of its stars.\"\n  rating: Float @tag(name: \"public\")\n";
    private const string Weight = "  weightGrams: Int @tag(name: \"public\")\n";

    public async Task LoadAsync()
    {
        if (!(await graphs.SaveAsync(Caller.Admin, Graph, new GraphRequest(GraphKind.Federation))).IsNew)
        {
            foreach (
                var target in (await targets.ListAsync(Caller.Admin, Graph, new PageRequest())).Items.Where(target =>
                    target.Name == "production"
                )
            )
                await AddTrafficAsync(target);
            return;
        }

        var production = await CreateTargetAsync("production");
        await PublishAsync(
            production,
            "platform-ci",
            "Start the supergraph",
            Service("accounts"),
            Service("catalog"),
            Service("inventory")
        );
        await SaveContractAsync(
            production,
            "partners",
            new()
            {
                IncludeTags = ["public"],
                ExcludeTags = ["internal"],
                InheritArguments = true,
                RemoveUnreachableTypes = true,
            }
        );
        await PublishAsync(production, "orders-ci", "Add checkout", Service("orders"));
        await SaveContractAsync(
            production,
            "mobile",
            new() { ExcludeTags = ["internal", "beta"], RemoveUnreachableTypes = true }
        );
        await SavePolicyAsync(production);
        await AddTrafficAsync(production.Target);
        await PublishAsync(production, "reviews-ci", "Let customers review products", Service("reviews", Rating, ""));
        await CheckAsync(production, "Show the average rating", "pr-211", Service("reviews"));
        await PublishAsync(production, "reviews-ci", "Show the average rating", Service("reviews"));
        await CheckAsync(
            production,
            "Tidy the tags",
            "pr-213",
            Service("accounts", "riskScore: Float! @tag(name: \"internal\")", "riskScore: Float!")
        );
        await CheckAsync(
            production,
            "Name stock by product",
            "pr-214",
            Service("inventory", "  id: ID!\n", "  id: ID!\n  name: String!\n")
        );
        await CheckAsync(
            production,
            "Weigh in any unit",
            "pr-217",
            Service("catalog", Weight, "  weight(unit: String = \"g\"): Float @tag(name: \"public\")\n")
        );

        var staging = await CreateTargetAsync("staging");
        await promotions.PromoteAsync(
            staging,
            new PromotionRequest(FromTarget: production.Target.Name),
            new WriteOptions { Author = "platform-ci", Commit = "Copy production" }
        );
        await SavePolicyAsync(staging);
        await PublishAsync(
            staging,
            "catalog-ci",
            "Add colours",
            Service("catalog", Weight, $"{Weight}  colours: [String!]! @tag(name: \"public\")\n")
        );
    }

    /// <summary>A sample service, with one edit if it is given.</summary>
    private static ServiceInput Service(string name, string? text = null, string? replacement = null)
    {
        var sdl = EmbeddedFiles.Sample($"{Graph}-{name}.graphql");
        return new ServiceInput(
            name,
            text is null ? sdl : sdl.Replace(text, replacement, StringComparison.Ordinal),
            $"https://{name}.{Graph}.example/graphql"
        );
    }

    private async Task<TargetAccess> CreateTargetAsync(string name)
    {
        await targets.SaveAsync(Caller.Admin, Graph, name, new TargetRequest());
        return await targets.OpenAsync(Caller.Admin, Graph, name);
    }

    private Task PublishAsync(
        TargetAccess target,
        string author,
        string commit,
        params ImmutableArray<ServiceInput> services
    ) =>
        publishing.PublishAsync(
            target,
            services,
            new WriteOptions
            {
                Author = author,
                Commit = commit,
                Wait = true,
            }
        );

    private Task SavePolicyAsync(TargetAccess target) =>
        policies.SaveAsync(
            target,
            Policy.Recommended with
            {
                Usage = new UsageSettings(Targets: ["production"]),
            },
            new WriteOptions { Wait = true }
        );

    private Task AddTrafficAsync(Target target) =>
        ActivatorUtilities.CreateInstance<DemoTraffic>(services).AddAsync(target);

    private Task SaveContractAsync(TargetAccess target, string name, ContractDefinition definition) =>
        contracts.SaveAsync(target, name, definition, new WriteOptions { Wait = true });

    private Task CheckAsync(TargetAccess target, string commit, string contextId, ServiceInput service) =>
        checks.CheckAsync(target, new CheckRequest([service], $"{service.Name}-ci", commit, contextId));
}
