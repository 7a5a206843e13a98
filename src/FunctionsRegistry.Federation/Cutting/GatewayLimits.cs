using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Cutting;

/// <summary>Warns of what a contract promises, and a gateway on its supergraph will not do.</summary>
internal sealed class GatewayLimits(Supergraph supergraph)
{
    public IEnumerable<Diagnostic> Review(Visibility executable, Visibility listed) =>
        LostDirectives(listed)
            .Concat(new RequiredTypes(supergraph, listed).FindHidden())
            .Concat(Unlisted(executable, listed));

    /// <summary>A gateway's plugin may enforce a composed directive, and must not lose it without a word.</summary>
    private static IEnumerable<Diagnostic> LostDirectives(Visibility listed)
    {
        var table = listed.Table;
        var reported = new HashSet<int>();
        for (var id = 0; id < table.Count; id++)
        {
            if (table[id].Directives.IsEmpty || listed.IsHidden(id))
                continue;
            foreach (
                var lost in table[id]
                    .Directives.SelectMany(applied => HiddenPartsOf(applied, listed))
                    .Where(reported.Add)
            )
            {
                yield return Warning(
                    ContractCodes.HiddenFromGateway,
                    table.CoordinateOf(lost),
                    $"`{table.CoordinateOf(lost)}` is hidden, so the contract's supergraph does not have it on "
                        + $"`{table.CoordinateOf(id)}` or elsewhere. "
                        + "If your gateway acts on it, show it and the types that it takes."
                );
            }
        }
    }

    /// <summary>The directive if it is hidden, or else its hidden arguments that have a value here.</summary>
    private static IEnumerable<int> HiddenPartsOf(Directive applied, Visibility listed)
    {
        var directive = listed.Table.FindDirective(applied.Name);
        if (directive == ElementTable.None)
            return [];
        if (listed.IsMarked(directive))
            return [directive];

        return ((DirectiveDefinition)listed.Table[directive])
            .Arguments.Where(argument => (applied.Argument(argument.Name) ?? argument.DefaultValue) is not null)
            .Select(argument => listed.Table.FindMember(directive, argument.Name))
            .Where(listed.IsMarked);
    }

    private static IEnumerable<Diagnostic> Unlisted(Visibility executable, Visibility listed)
    {
        var unlisted = Enumerable
            .Range(0, listed == executable ? 0 : listed.Table.Count)
            .Where(id => listed[id].Cause == Cause.Unlisted)
            .Select(listed.Table.CoordinateOf);
        return unlisted
            .Take(1)
            .Select(coordinate =>
                Warning(
                    ContractCodes.HiddenFromGateway,
                    coordinate,
                    "A gateway shows all that it runs, "
                        + $"so the contract's supergraph hides `{coordinate}` and every other unlisted element. "
                        + "To let callers use them, put the guard in front of a gateway that runs the full supergraph."
                )
            );
    }

    private static Diagnostic Warning(string code, string coordinate, string message) =>
        new(code, message) { Coordinate = coordinate };
}
