using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <param name="Version">
/// The version that the change made or found in place. Null when it was rejected or only tried.
/// </param>
internal sealed record WriteOutcome(Report Report, SchemaVersion? Version);
