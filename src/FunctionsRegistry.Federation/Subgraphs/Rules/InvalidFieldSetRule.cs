using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>A field set is a string that holds a valid selection, without aliases or directives.</summary>
internal sealed class InvalidFieldSetRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        if (set.Parsed is null)
            errors.Report(
                CompositionCodes.InvalidFieldsType(set.Kind),
                set,
                $"has `fields: {set.Directive.Argument("fields")}`. "
                    + $"Write the fields as one string, such as \"id name\"."
            );
        else if (!set.Parsed.Succeeded)
            errors.Report(
                CompositionCodes.InvalidFields(set.Kind),
                set,
                $"is not a selection of fields. {set.Parsed.Errors[0].Message}"
            );
        else if (set.Target is { Definition.IsLeaf: false } target)
            foreach (var fault in SelectionChecker.FindFaults(set.Parsed.Value, target))
                errors.Report(CodeOf(fault, set), set, fault.Text);
    }

    private static string CodeOf(SelectionFault fault, FieldSet set) =>
        fault.IsKnownDirective
            ? CompositionCodes.DirectiveInFields(set.Kind)
            : CompositionCodes.InvalidFields(set.Kind);
}
