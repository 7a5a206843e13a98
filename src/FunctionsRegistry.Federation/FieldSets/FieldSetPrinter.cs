using System.Text;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.FieldSets;

/// <summary>Writes a field set on one line, without outer braces: <c>id owner { name }</c>.</summary>
internal static class FieldSetPrinter
{
    public static string Print(SelectionSet set) => new StringBuilder().AppendSelections(set).ToString();

    private static StringBuilder AppendSelections(this StringBuilder text, SelectionSet set)
    {
        for (var i = 0; i < set.Selections.Length; i++)
            text.Append(i > 0 ? " " : "").AppendSelection(set.Selections[i]);
        return text;
    }

    private static void AppendSelection(this StringBuilder text, Selection selection)
    {
        var nested = selection is FieldSelection field
            ? text.AppendFieldHead(field)
            : text.AppendFragmentHead((InlineFragment)selection);
        foreach (var directive in selection.Directives)
            text.Append(' ').AppendDirective(directive);
        if (nested is not null)
            text.Append(" { ").AppendSelections(nested).Append(" }");
    }

    private static SelectionSet? AppendFieldHead(this StringBuilder text, FieldSelection field)
    {
        text.Append(field.Alias).Append(field.Alias is null ? "" : ": ").Append(field.Name);
        if (!field.Arguments.IsEmpty)
            text.Append('(').AppendNamedValues(field.Arguments).Append(')');
        return field.SelectionSet;
    }

    private static SelectionSet AppendFragmentHead(this StringBuilder text, InlineFragment fragment)
    {
        text.Append(fragment.TypeCondition is null ? "..." : "... on ").Append(fragment.TypeCondition);
        return fragment.SelectionSet;
    }
}
