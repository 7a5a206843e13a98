using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace FunctionsRegistry.Core.Platform.Monitoring;

/// <summary>
/// The registry's spans and metrics, which cost next to nothing while nobody listens. docs/operating/monitoring.md
/// lists them. Tags hold names and outcomes only: never a token, a URL or a schema's text.
/// </summary>
internal sealed class Telemetry : IDisposable
{
    public const string Name = "FunctionsRegistry";

    private readonly Counter<long> publishes;
    private readonly Histogram<double> compositions;
    private readonly Histogram<double> triggerLag;
    private readonly Counter<long> poisonedEvents;
    private readonly Counter<long> tokenChecks;
    private readonly Counter<long> artifactReads;

    public Telemetry()
    {
        publishes = Meter.CreateCounter<long>("registry.publishes", description: "Attempts to add a version");
        compositions = Meter.CreateHistogram<double>(
            "registry.composition.duration",
            "s",
            "The time to compose a graph"
        );
        triggerLag = Meter.CreateHistogram<double>(
            "registry.trigger.lag",
            "s",
            "From storing a version to having served all its contracts"
        );
        poisonedEvents = Meter.CreateCounter<long>(
            "registry.events.poisoned",
            description: "Blob events that failed every attempt"
        );
        tokenChecks = Meter.CreateCounter<long>("registry.token.checks", description: "Tokens checked");
        artifactReads = Meter.CreateCounter<long>(
            "registry.artifact.reads",
            description: "Artifact requests with a good key"
        );
    }

    public Meter Meter { get; } = new(Name);

    public ActivitySource Spans { get; } = new(Name);

    public Activity? StartSpan(string name, string graph, string? target = null) =>
        Spans.StartActivity(name)?.SetTag("graph", graph).SetTag("target", target);

    public void Published(string graph, string target, string action, string status) =>
        publishes.Add(1, Tag("graph", graph), Tag("target", target), Tag("action", action), Tag("status", status));

    public void Composed(string graph, bool external, bool succeeded, TimeSpan took) =>
        compositions.Record(
            took.TotalSeconds,
            Tag("graph", graph),
            Tag("composer", external ? "external" : "built-in"),
            Tag("result", succeeded ? "composed" : "failed")
        );

    /// <param name="lag">Measured between two machines' clocks, so it can come out below zero.</param>
    public void VersionFinished(string by, TimeSpan lag) =>
        triggerLag.Record(Math.Max(0, lag.TotalSeconds), Tag("by", by));

    public void EventPoisoned() => poisonedEvents.Add(1);

    /// <param name="fromMemory">The answer took neither a storage call nor bcrypt.</param>
    public void TokenChecked(string kind, string result, bool fromMemory) =>
        tokenChecks.Add(1, Tag("kind", kind), Tag("result", result), Tag("cache", fromMemory ? "hit" : "miss"));

    public void ArtifactRead(string artifact, bool ofContract, string result) =>
        artifactReads.Add(
            1,
            Tag("artifact", artifact),
            Tag("of", ofContract ? "contract" : "graph"),
            Tag("result", result)
        );

    public void Dispose()
    {
        Meter.Dispose();
        Spans.Dispose();
    }

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
