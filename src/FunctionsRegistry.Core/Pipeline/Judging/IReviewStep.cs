using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// A step after the diff, such as finding whom a change affects. Checks and writes pass through the same steps, in the
/// order in which <c>RegistryServices</c> lists them.
/// </summary>
internal interface IReviewStep
{
    /// <returns>The verdict's findings, with what this step adds to them or marks on them.</returns>
    Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline);
}
