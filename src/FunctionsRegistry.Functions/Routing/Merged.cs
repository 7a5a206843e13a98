using FunctionsRegistry.Contracts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Functions.Routing;

/// <summary>Names for the answers that are one JSON object with the properties of several types.</summary>
internal static class Merged
{
    [Parts(typeof(ReportView), typeof(Findings))]
    internal abstract class Report;

    [Parts(typeof(CheckSummary), typeof(ReportView), typeof(Findings))]
    internal abstract class Check;

    [Parts(typeof(VersionSummary), typeof(VersionView), typeof(Findings))]
    internal abstract class Version;

    [Parts(typeof(ContractSummary), typeof(ContractDefinition))]
    internal abstract class Contract;

    [Parts(typeof(ContractSummary), typeof(ContractDefinition), typeof(ReportView), typeof(Findings))]
    internal abstract class SavedContract;
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class PartsAttribute(params Type[] types) : Attribute
{
    public IReadOnlyList<Type> Types => types;
}
