namespace FunctionsRegistry.EndToEnd.Tests.Policies;

internal static class PolicySteps
{
    public const string Link = """
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
          import: ["@key", "@tag", "@shareable", "@inaccessible", "@authenticated", "@requiresScopes", "@policy"])

        """;

    public const string Internal = """@tag(name: "internal")""";

    public static readonly object Recommended = new
    {
        exposure = "approve",
        promotionUrls = "keep",
        lint = new { },
    };

    public static readonly object NoInternal = new { excludeTags = new[] { "internal" } };

    public static Task<Answer> SavePolicyAsync(this TestTarget target, object policy) =>
        target.SendAsync("PUT", "/policy", policy);

    public static Task<Answer> ApproveAsync(this TestTarget target, Answer check) =>
        target.SendAsync("POST", $"/checks/{check["checkId"]}/approval", new { }).Expect(200);

    public static string[] Exposures(this Answer report) =>
        report.Each("exposures", "contract", "coordinate", "approved");

    /// <summary>A write that the policy stopped.</summary>
    public static async Task<Answer> ExpectStopped(this Task<Answer> write)
    {
        var report = await write.Expect(422);
        Assert.Contains("EXPOSURE_NOT_APPROVED", report.Each("errors", "code"));
        return report;
    }

    public static async Task<TestTarget> SiblingAsync(this TestTarget target, string name)
    {
        var created = await target
            .Registry.SendAsync("PUT", $"/v1/graphs/{target.Graph}/targets/{name}", new { })
            .Expect(201);
        return target with { Name = name, Id = Guid.Parse(created["id"]!) };
    }
}
