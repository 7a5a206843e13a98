using FunctionsRegistry.Core.Features.Usage.Reading;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Usage;

public sealed class UsageFunctions(IServiceProvider services)
{
    private const string UsageRoute = Routes.Target + "/usage";
    private const string DaysMeaning = "Today and so many days before it: 30 by default, and at most 90.";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly UsageWorkflow usage = services.GetRequiredService<UsageWorkflow>();

    [Function(nameof(GetUsage))]
    [Operation(Permission.Read, "See who uses a target, or one of its elements")]
    [TakesQuery("coordinate", "Such as Query.users or Query.users(first:).")]
    [TakesQuery("days", DaysMeaning)]
    [Returns<UsageSummary>]
    public Task<IResult> GetUsage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = UsageRoute)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await usage.GetAsync(target, call.Query("coordinate"), call.Number("days"))).Summary)
        );

    [Function(nameof(ListUnusedElements))]
    [Operation(Permission.Read, "List the elements that no request used")]
    [TakesQuery("days", DaysMeaning)]
    [Returns<ElementUses>]
    public Task<IResult> ListUnusedElements(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = UsageRoute + "/unused")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(await usage.ListUnusedAsync(target, call.Number("days")))
        );

    [Function(nameof(ListDeprecatedElements))]
    [Operation(Permission.Read, "List the deprecated elements, with who still uses them")]
    [TakesQuery("days", DaysMeaning)]
    [Returns<ElementUses>]
    public Task<IResult> ListDeprecatedElements(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = UsageRoute + "/deprecated")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(await usage.ListDeprecatedAsync(target, call.Number("days")))
        );
}
