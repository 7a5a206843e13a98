using System.Text;
using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>Says why an element is hidden, in the terms that its owner wrote.</summary>
/// <param name="definition">Null for the API schema, which has no allow-list.</param>
internal sealed class Explainer(Visibility visibility, ContractDefinition? definition)
{
    private const int MostLinks = 4;
    private const int MostNames = 5;

    private readonly ElementTable table = visibility.Table;

    /// <summary>
    /// Such as "`Query.ledger` is hidden because it returns `Ledger`, which has the excluded tag `internal`".
    /// </summary>
    public string Reason(int id, string state = "hidden") => $"{Name(id)} is {state} because it {Because(id)}";

    public Diagnostic Error(Need need)
    {
        var (code, fix) = need.Cause switch
        {
            Cause.Emptied => (
                ContractCodes.OnlyHiddenChildren,
                $"Hide {Name(need.Dependent)} too, or show one of its members"
            ),
            Cause.RequiredMember or Cause.RequiredByImplementer => (
                ContractCodes.Required,
                $"Show {Name(need.Needed)}, make it optional, or hide {Name(need.Dependent)} too"
            ),
            Cause.DefaultValue => (
                ContractCodes.DefaultValue,
                $"Change the default, show {Name(need.Needed)}, or hide {Name(need.Dependent)} too"
            ),
            _ => (
                need.Cause == Cause.Implementer ? ContractCodes.ImplementedBy : ContractCodes.Referenced,
                $"Show {Name(need.Needed)}, or hide {Name(need.Dependent)} too"
            ),
        };
        var hint = definition is null ? "" : " (`cascade: true` does that)";
        var message =
            $"{Name(need.Dependent)} is visible, "
            + $"but it {Link(need.Cause, need.Dependent, need.Needed)} {Because(need.Needed)}. {fix}{hint}.";
        return Diagnose(code, need.Dependent, need.Needed, message);
    }

    public Diagnostic HiddenQueryRoot(int root) =>
        Diagnose(
            visibility[root].Cause == Cause.Emptied ? ContractCodes.OnlyHiddenChildren : ContractCodes.QueryRoot,
            root,
            root,
            $"{Reason(root)}. A schema needs its query root: show at least one field of {Name(root)}."
        );

    public Diagnostic CascadeWarning(int id) => Diagnose(ContractCodes.Cascaded, id, id, $"{Reason(id)}.");

    private Diagnostic Diagnose(string code, int id, int hidden, string message)
    {
        var diagnostic = new Diagnostic(code, message) { Coordinate = table.CoordinateOf(id) };
        return visibility[visibility[hidden].Origin].Mark is { Service: { } service } mark
            ? (diagnostic with { Services = [service] }).At(mark.Applied.Position)
            : diagnostic.At(table[id].Position);
    }

    private string Because(int id)
    {
        var text = new StringBuilder();
        for (var links = 0; ; links++)
        {
            var verdict = visibility.IsMarked(id)
                ? visibility[id]
                : new Verdict(Cause.Parent, table.ParentOf(id), ElementTable.None, null);
            if (verdict.Cause < Cause.Parent)
                return text.Append(OwnCause(id, verdict)).ToString();

            var skips = links >= MostLinks && verdict.Origin != ElementTable.None && verdict.Origin != verdict.Via;
            text.Append(
                    skips ? $"depends in turn on {Name(verdict.Origin)}, which" : Link(verdict.Cause, id, verdict.Via)
                )
                .Append(' ');
            id = skips ? verdict.Origin : verdict.Via;
        }
    }

    private string Link(Cause cause, int id, int via) =>
        cause switch
        {
            Cause.Parent => $"belongs to {Name(via)}, which",
            Cause.Emptied => $"has only hidden members, such as {Name(via)}, which",
            Cause.Type => $"{(table.KindOf(id) == ElementKind.Field ? "returns" : "has the type")} {Name(via)}, which",
            Cause.RequiredMember => $"needs {Name(via)}, which",
            Cause.DefaultValue => $"has a default value with {Name(via)}, which",
            Cause.Implementer => $"is implemented by {Name(via)}, which",
            Cause.RequiredByImplementer => $"requires the interface's argument {Name(via)}, which",
            Cause.Interface => $"implements {Name(via)}, which",
            _ => $"has the member {Name(via)}, which",
        };

    private string OwnCause(int id, Verdict verdict) =>
        verdict.Cause switch
        {
            Cause.Inaccessible => "is `@inaccessible`",
            Cause.ExcludedTag => $"has the excluded tag `{verdict.Mark!.Tag}`",
            Cause.HideDirective => $"has `@{verdict.Mark!.Name}`",
            Cause.Unlisted => $"is marked so by `@{verdict.Mark!.Name}`",
            Cause.NotIncluded when definition!.Rules == ContractRules.Tags =>
                $"lacks the included tag {AnyOf(definition.IncludeTags, "")}",
            Cause.NotIncluded => $"lacks {AnyOf(definition.Showing(), "@")}",
            Cause.OtherRoot => "has no mark that shows it, "
                + "and that of the root type is in a service that calls the root by another name",
            Cause.Predicate => "is left out by the view's filter",
            Cause.HiddenOperation =>
                $"is the {(id == table.Root(OperationType.Mutation) ? "mutation" : "subscription")} root, "
                    + "named in `hideOperations`",
            Cause.ForGateways => "is meant for a federation gateway, and would be a way round the contract",
            Cause.Unreachable => "cannot be reached from any root",
            Cause.UnusedDirective => "is applied only to hidden elements",
            _ => "is a mark for contracts",
        } + (verdict.Mark?.Service is { } service ? $" in service `{service}`" : "");

    private static string AnyOf(IReadOnlyList<string> names, string prefix) =>
        string.Join(" or ", names.Take(MostNames).Select(name => $"`{prefix}{name}`"))
        + (names.Count > MostNames ? " or another" : "");

    private string Name(int id) => $"`{table.CoordinateOf(id)}`";
}
