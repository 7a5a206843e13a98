using System.Text.Json;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Schema.Linting;

namespace FunctionsRegistry.Protocol.Policies;

internal enum Gate
{
    /// <summary>It is listed in the report.</summary>
    Warn,

    /// <summary>It is stopped until someone approves it.</summary>
    Approve,
}

internal enum PromotionUrls
{
    /// <summary>A promoted service brings its URL with it.</summary>
    Copy,

    /// <summary>A service that the destination has keeps its URL, and any other must be given one.</summary>
    Keep,
}

/// <summary>What a target accepts. Each default is what a target without a policy does.</summary>
/// <param name="Exposure">For a change that lets someone see or use what they could not.</param>
/// <param name="Dangerous">For the dangerous changes of a check.</param>
/// <param name="Lint">Null lints nothing.</param>
/// <param name="Usage">Null lets no breaking change pass.</param>
internal sealed record Policy(
    Gate Exposure = Gate.Warn,
    Gate Dangerous = Gate.Warn,
    PromotionUrls PromotionUrls = PromotionUrls.Copy,
    LintSettings? Lint = null,
    UsageSettings? Usage = null
)
{
    public static readonly Policy None = new();

    public static readonly Policy Recommended = new(Gate.Approve, Gate.Warn, PromotionUrls.Keep, new LintSettings());

    public bool SaysTheSameAs(Policy other) =>
        JsonSerializer.Serialize(this, ApiJson.Options) == JsonSerializer.Serialize(other, ApiJson.Options);
}
