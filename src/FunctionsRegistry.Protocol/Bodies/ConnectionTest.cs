namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>How a trial call to a composer or a webhook went.</summary>
internal sealed record ConnectionTest(bool Ok, string Reason);
