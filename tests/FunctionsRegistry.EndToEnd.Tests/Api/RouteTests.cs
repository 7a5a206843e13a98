using FunctionsRegistry.Functions;
using FunctionsRegistry.Protocol;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

/// <summary>
/// The Functions host tries routes in the order of their functions' names, so a request must fit only one.
/// </summary>
public sealed class RouteTests
{
    private static readonly ImmutableArray<Function<HttpTriggerAttribute>> Functions =
        FunctionCatalog.WithTrigger<HttpTriggerAttribute>();

    [Fact]
    public void No_two_routes_overlap() =>
        Assert.Empty(
            from left in Functions
            from right in Functions
            where
                string.CompareOrdinal(left.Name, right.Name) < 0
                && left.Trigger.Methods!.Intersect(right.Trigger.Methods!, StringComparer.OrdinalIgnoreCase).Any()
                && Overlap(SegmentsOf(left), SegmentsOf(right))
            select $"{left.Name} and {right.Name}"
        );

    [Fact]
    public void No_route_is_reserved_by_the_host() =>
        Assert.All(Functions, function =>
            Assert.DoesNotMatch("(?i)^(admin|runtime|\\{)", string.Join('/', SegmentsOf(function)))
        );

    [Fact]
    public void Function_names_are_unique() =>
        Assert.Distinct(Functions.Select(function => function.Name.ToUpperInvariant()));

    [Fact]
    public void The_host_adds_no_prefix_and_asks_for_no_function_key()
    {
        Assert.Equal(
            "",
            (string?)
                JsonNode.Parse(File.ReadAllText(Repository.PathOf("host.json")))!["extensions"]!["http"]!["routePrefix"]
        );
        Assert.All(Functions, function => Assert.Equal(AuthorizationLevel.Anonymous, function.Trigger.AuthLevel));
    }

    [Theory]
    [InlineData("a/{x}", "a/b", true)]
    [InlineData("a/{x}/c", "A/b/{y}", true)]
    [InlineData("a/{*rest}", "a/b/c", true)]
    [InlineData("a/{*rest}", "a", true)]
    [InlineData("a/{x?}", "a", true)]
    [InlineData("a/{x}", "a", false)]
    [InlineData("a/{x}/c", "a/{x}/d", false)]
    public void Overlap_is_recognised(string left, string right, bool overlap) =>
        Assert.Equal(overlap, Overlap(left.Split('/'), right.Split('/')));

    private static string[] SegmentsOf(Function<HttpTriggerAttribute> function) =>
        function.Trigger.Route == Routes.Root ? [""] : function.Trigger.Route!.Split('/');

    private static bool Overlap(string[] left, string[] right) =>
        (left, right) switch
        {
            ([['{', '*', ..], ..], _) or (_, [['{', '*', ..], ..]) => true,
            ([], _) or (_, []) => left.Concat(right).All(segment => segment.EndsWith("?}", StringComparison.Ordinal)),
            _ => (
                left[0] is ['{', ..]
                || right[0] is ['{', ..]
                || left[0].Equals(right[0], StringComparison.OrdinalIgnoreCase)
            ) && Overlap(left[1..], right[1..]),
        };
}
