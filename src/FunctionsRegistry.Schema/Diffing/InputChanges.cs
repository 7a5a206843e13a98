using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Changes to what a caller passes: the arguments of fields and directives, and input fields.</summary>
internal static class InputChanges
{
    private static readonly InputKind FieldArgument = new(
        "FIELD_ARGUMENT",
        "FIELD_ARGUMENT_DEFAULT_CHANGED",
        "Argument",
        AddedOptional: Dangerous,
        AddedWithDefault: Dangerous
    );
    private static readonly InputKind InputField = new(
        "INPUT_FIELD",
        "INPUT_FIELD_DEFAULT_VALUE_CHANGED",
        "Input field",
        AddedOptional: Safe,
        AddedWithDefault: Dangerous
    );
    private static readonly InputKind DirectiveArgument = new(
        "DIRECTIVE_ARGUMENT",
        "DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED",
        "Argument",
        AddedOptional: Safe,
        AddedWithDefault: Safe
    );

    public static void CompareInputs(
        this Comparison diff,
        ImmutableArray<InputValueDefinition> before,
        ImmutableArray<InputValueDefinition> after,
        Site owner
    )
    {
        var kind = owner.Element switch
        {
            FieldDefinition => FieldArgument,
            TypeDefinition => InputField,
            _ => DirectiveArgument,
        };
        diff.Pair(
            before,
            after,
            removed: input => diff.AddRemoval($"{kind.Prefix}_REMOVED", kind.Noun, owner.Child(input)),
            added: input => diff.AddAddition(kind, input, owner.Child(input)),
            kept: (old, input) => diff.CompareInput(kind, old, input, owner.Child(input))
        );
    }

    private static void AddAddition(this Comparison diff, InputKind kind, InputValueDefinition input, in Site site)
    {
        var (severity, detail) = input switch
        {
            { IsRequired: true } => (Breaking, ", and is required"),
            { DefaultValue: { } value } => (
                kind.AddedWithDefault,
                $", with the default value `{Wording.Excerpt(value)}`"
            ),
            _ => (kind.AddedOptional, ""),
        };
        diff.Add(
            $"{kind.Prefix}_ADDED",
            severity,
            site,
            $"{kind.Noun} `{site.Coordinate}` of type `{input.Type}` was added{detail}."
        );
    }

    private static void CompareInput(
        this Comparison diff,
        InputKind kind,
        InputValueDefinition before,
        InputValueDefinition after,
        in Site site
    )
    {
        if (before.Type != after.Type)
            diff.AddTypeChange(
                $"{kind.Prefix}_TYPE_CHANGED",
                site,
                before.Type,
                after.Type,
                isSafe: before.Type.IsAtLeastAsStrictAs(after.Type)
            );
        diff.CompareAnnotations(before, site);
        if (diff.Values.AreEqual(before.DefaultValue, after.DefaultValue, after.Type))
            return;

        var what = (before.DefaultValue, after.DefaultValue) switch
        {
            ({ } old, { } value) =>
                $"changed its default value from `{Wording.Excerpt(old)}` to `{Wording.Excerpt(value)}`",
            ({ } old, null) =>
                $"lost its default value `{Wording.Excerpt(old)}`{(after.IsRequired ? ", so it is now required" : "")}",
            _ => $"gained the default value `{Wording.Excerpt(after.DefaultValue!)}`",
        };
        diff.Add(kind.DefaultChanged, after.IsRequired ? Breaking : Dangerous, site, $"`{site.Coordinate}` {what}.");
    }

    private sealed record InputKind(
        string Prefix,
        string DefaultChanged,
        string Noun,
        ChangeSeverity AddedOptional,
        ChangeSeverity AddedWithDefault
    );
}
