namespace FunctionsRegistry.Functions.Routing;

/// <param name="Type">Its type in JSON Schema.</param>
/// <param name="In">Where it stands: <c>query</c>, <c>header</c> or <c>path</c>.</param>
internal sealed record Parameter(string Name, string Type, string Meaning, string In = "query");

/// <summary>Parameters that a route takes. A route that changes something refuses any others in its query.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal abstract class TakesAttribute(params Parameter[] parameters) : Attribute
{
    public IReadOnlyList<Parameter> Parameters => parameters;
}

internal sealed class TakesQueryAttribute(string name, string meaning)
    : TakesAttribute(new Parameter(name, "string", meaning));

internal sealed class TakesFlagAttribute(string name, string meaning)
    : TakesAttribute(new Parameter(name, "boolean", meaning));

internal sealed class TakesHeaderAttribute(string name, string meaning)
    : TakesAttribute(new Parameter(name, "string", meaning, In: "header"));

/// <summary>The parameters of a list that comes in pages.</summary>
internal sealed class TakesPagingAttribute()
    : TakesAttribute(
        new Parameter("limit", "integer", "From 1 to 1000; 100 by default."),
        new Parameter("cursor", "string", "The nextCursor of the page before.")
    );

internal sealed class TakesServiceAttribute()
    : TakesAttribute(new Parameter("service", "string", "In a federation graph, whose schema this is."));

internal sealed class TakesServiceUrlAttribute()
    : TakesAttribute(new Parameter("url", "string", "Where gateways reach that service."));

/// <summary>The parameters that say where a change comes from.</summary>
internal sealed class TakesProvenanceAttribute()
    : TakesAttribute(
        new Parameter("author", "string", "Who made the change."),
        new Parameter("commit", "string", "Its commit.")
    );

/// <summary>The parameters of every call that adds a version.</summary>
internal sealed class TakesWriteOptionsAttribute()
    : TakesAttribute([
        .. new TakesProvenanceAttribute().Parameters,
        new Parameter("wait", "boolean", "Answer once the contracts' artifacts are served."),
        new Parameter("Idempotency-Key", "string", "Requests with the same key take effect once.", In: "header"),
    ]);

/// <summary>The parameters that decide whether a change of schema is accepted.</summary>
internal sealed class TakesVerdictOptionsAttribute()
    : TakesAttribute(
        new Parameter("failOnBreaking", "boolean", "Reject breaking changes."),
        new Parameter(
            "allowInvalid",
            "boolean",
            "Store a version that breaks the graph or a contract, without serving it."
        )
    );

internal sealed class TakesAllowExposureAttribute()
    : TakesAttribute(
        new Parameter(
            "allowExposure",
            "boolean",
            "Pass the policy's approval of exposures. Needs `approve` or `manage`."
        )
    );

internal sealed class TakesDryRunAttribute() : TakesAttribute(new Parameter("dryRun", "boolean", "Only report."));
