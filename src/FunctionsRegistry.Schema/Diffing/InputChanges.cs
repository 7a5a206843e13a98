using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Changes to what a caller passes: the arguments of fields and directives, and input fields.</summary>
internal static class InputChanges
{
    private static readonly InputKind FieldArgument = new(
        ChangeKind.FieldArgumentAdded,
        ChangeKind.FieldArgumentRemoved,
        ChangeKind.FieldArgumentTypeChanged,
        ChangeKind.FieldArgumentDefaultChanged,
        "Argument",
        AddedOptional: Dangerous,
        AddedWithDefault: Dangerous
    );
    private static readonly InputKind InputField = new(
        ChangeKind.InputFieldAdded,
        ChangeKind.InputFieldRemoved,
        ChangeKind.InputFieldTypeChanged,
        ChangeKind.InputFieldDefaultValueChanged,
        "Input field",
        AddedOptional: Safe,
        AddedWithDefault: Dangerous
    );
    private static readonly InputKind DirectiveArgument = new(
        ChangeKind.DirectiveArgumentAdded,
        ChangeKind.DirectiveArgumentRemoved,
        ChangeKind.DirectiveArgumentTypeChanged,
        ChangeKind.DirectiveArgumentDefaultValueChanged,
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
            removed: input => diff.AddRemoval(kind.Removed, kind.Noun, owner.Child(input)),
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
            kind.Added,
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
                kind.TypeChanged,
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
        ChangeKind Added,
        ChangeKind Removed,
        ChangeKind TypeChanged,
        ChangeKind DefaultChanged,
        string Noun,
        ChangeSeverity AddedOptional,
        ChangeSeverity AddedWithDefault
    );
}
