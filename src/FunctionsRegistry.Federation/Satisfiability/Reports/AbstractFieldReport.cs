using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Search;
using FunctionsRegistry.Schema;

namespace FunctionsRegistry.Federation.Satisfiability.Reports;

/// <summary>Shows what each service can return for a field whose services disagree about its types.</summary>
internal static class AbstractFieldReport
{
    public static Diagnostic ToDiagnostic(NoCommonType fault, JoinedGraph graph)
    {
        var locals = fault
            .Arrivals.Select(place => place.Type)
            .Distinct()
            .OrderBy(local => local.Service, StringComparer.Ordinal)
            .ToList();
        string[] lines =
        [
            $"`{fault.Coordinate}` is shared, but its services have no type of `{fault.Field.Type.Name}` in common, "
                + "so the answer to this operation would depend on which is asked:",
            $"  {ExampleQuery.For(fault, graph)}",
            .. locals
                .Take(Reporting.MostNamesInMessage)
                .Select(local => $"- Service `{local.Service}` can return {TypesOf(local)}."),
            "Give them a type in common, or resolve the field in one service only.",
        ];
        return new Diagnostic(CompositionCodes.MismatchedRuntimeTypes, string.Join('\n', lines))
        {
            Coordinate = fault.Coordinate,
            Services = [.. locals.Select(local => local.Service)],
        };
    }

    public static Diagnostic ToDiagnostic(NarrowedInterface fault, JoinedGraph graph)
    {
        var (declared, wanted) = (fault.Arrivals[0].Type, fault.Field.Type.Name);
        string[] lines =
        [
            $"`{fault.Coordinate}` has the interface `{wanted}` in the supergraph, "
                + $"but `... on {fault.LeftOut.Name}` cannot be planned below it in this operation:",
            $"  {ExampleQuery.For(fault, graph)}",
            $"Service `{declared.Service}` gives the field the type `{declared.Joined.Name}`. "
                + $"Give it the type `{wanted}` there too.",
        ];
        return new Diagnostic(CompositionCodes.Unsatisfiable, string.Join('\n', lines))
        {
            Coordinate = fault.Coordinate,
            Services = [declared.Service],
        };
    }

    private static string TypesOf(LocalType local) =>
        local.RuntimeTypes.Count == 0
            ? "nothing but null"
            : Reporting.AnyOf(local.RuntimeTypes.Select(type => type.Name));
}
