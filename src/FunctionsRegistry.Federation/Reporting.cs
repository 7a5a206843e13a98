using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation;

/// <summary>What one subgraph says about an element of the graph.</summary>
internal interface IDeclaration
{
    SubgraphSchema Subgraph { get; }

    Element Element { get; }
}

/// <summary>Gives each diagnostic its coordinate, its services and a position in the first of them.</summary>
internal static class Reporting
{
    public const int MostNamesInMessage = 5;

    public static void Report(this DiagnosticBag bag, string code, SubgraphType type, string message) =>
        bag.Report(code, type.Name, [type], message);

    public static void Report(this DiagnosticBag bag, string code, SubgraphField field, string message) =>
        bag.Report(code, field.Coordinate, [field], message);

    public static void Report(this DiagnosticBag bag, string code, FieldSet set, string fault) =>
        bag.Report(
            code,
            set.Coordinate,
            set.Subgraph,
            set.Directive.Position,
            $"@{set.Directive.Name} on `{set.Coordinate}` {fault}"
        );

    public static void Report(
        this DiagnosticBag bag,
        string code,
        string? coordinate,
        SubgraphSchema subgraph,
        SourcePosition position,
        string message
    ) => bag.Add(new Diagnostic(code, message) { Coordinate = coordinate, Services = [subgraph.Name] }.At(position));

    /// <param name="declarations">The one to change comes first.</param>
    public static void Report(
        this DiagnosticBag bag,
        string code,
        string coordinate,
        IEnumerable<IDeclaration> declarations,
        string message
    )
    {
        var all = declarations.ToList();
        bag.Add(
            new Diagnostic(code, message) { Coordinate = coordinate, Services = [.. NamesOf(all)] }.At(
                all[0].Element.Position
            )
        );
    }

    /// <summary>Such as "`accounts` and `billing`".</summary>
    public static string Services(this IEnumerable<IDeclaration> declarations) => List(NamesOf(declarations));

    /// <summary>Such as "`Int` in `accounts`, but `ID` in `billing` and `shop`".</summary>
    public static string Variants<T>(this IEnumerable<T> declarations, Func<T, object?> variant)
        where T : IDeclaration =>
        string.Join(
            ", but ",
            declarations
                .GroupBy(declaration => $"`{variant(declaration)}`", declaration => (IDeclaration)declaration)
                .Take(MostNamesInMessage)
                .Select(same => $"{same.Key} in {same.Services()}")
        );

    /// <summary>Such as "`a`, `b` or `c`".</summary>
    public static string List(IEnumerable<string> names, string conjunction = "and") =>
        names.Distinct().Select(name => $"`{name}`").ToArray() switch
        {
            { Length: > MostNamesInMessage } many => $"{string.Join(", ", many[..MostNamesInMessage])} {conjunction} "
                + $"{many.Length - MostNamesInMessage} more",
            [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
            var one => string.Concat(one),
        };

    public static string AnyOf(IEnumerable<string> names) => List(names.Order(StringComparer.Ordinal), "or");

    private static IEnumerable<string> NamesOf(IEnumerable<IDeclaration> declarations) =>
        declarations.Select(declaration => declaration.Subgraph.Name).Distinct();
}
