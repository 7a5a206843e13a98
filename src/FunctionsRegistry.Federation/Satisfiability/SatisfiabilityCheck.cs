using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;
using FunctionsRegistry.Federation.Satisfiability.Reports;
using FunctionsRegistry.Federation.Satisfiability.Search;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability;

/// <summary>
/// Proves that a gateway can plan every operation of the public schema. The README beside this file explains how.
/// </summary>
internal static class SatisfiabilityCheck
{
    /// <param name="isFederation1">No subgraph links to Federation 2, which the supergraph does not say.</param>
    public static void Run(SchemaModel supergraph, bool isFederation1, DiagnosticBag errors)
    {
        var graph = JoinReader.Read(new Supergraph(supergraph));
        var gateway = new Gateway(graph, new StepBudget(graph.Size));
        try
        {
            foreach (var fault in QuerySearch.FindFaults(gateway, isFederation1))
                errors.Add(Describe(fault, gateway));
        }
        catch (StepBudget.ExhaustedException)
        {
            errors.Add(
                new Diagnostic(
                    DiagnosticCodes.LimitExceeded,
                    "Checking that every operation can be planned takes more than the limit of "
                        + $"{gateway.Budget.Limit:N0} steps. "
                        + "The work multiplies with types that have no @key but different fields in many services, "
                        + "with override labels and with contexts. "
                        + "Give such types a @key, or finish some of the overrides."
                )
            );
        }
    }

    private static Diagnostic Describe(Fault fault, Gateway gateway) =>
        fault switch
        {
            NoCommonType shared => AbstractFieldReport.ToDiagnostic(shared, gateway.Graph),
            NarrowedInterface narrowed => AbstractFieldReport.ToDiagnostic(narrowed, gateway.Graph),
            _ => new DeadEndReport(gateway, (DeadEnd)fault).ToDiagnostic(),
        };
}
