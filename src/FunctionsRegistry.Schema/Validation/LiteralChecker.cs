using System.Globalization;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation;

/// <summary>
/// Tells why a constant cannot be coerced to a type. https://spec.graphql.org/September2025/#sec-Values-of-Correct-Type
/// </summary>
internal sealed class LiteralChecker(SchemaModel schema, MemberIndex members)
{
    /// <summary>Whether an input object may leave out required fields.</summary>
    public bool AllowsPartialObjects { get; init; }

    /// <summary>
    /// The first fault as a clause, or null. A type that is unknown or not for input is another rule's to report.
    /// </summary>
    public string? FindFault(Value value, TypeReference type)
    {
        if (value is NullValue)
            return type.IsNonNull ? $"`{type}` cannot be null" : null;
        if (type.Item is not null)
            return value is ListValue list ? FindFault(list, type.Item) : FindFault(value, Innermost(type));

        return (schema.FindType(type.Name), value) switch
        {
            ({ Kind: TypeKind.Scalar }, _) when !BuiltIns.IsScalar(type.Name) => FindRepeatedField(value),
            ({ Kind: TypeKind.Scalar }, _) => FitsBuiltIn(value, type.Name) ? null : Mismatch(value, type),
            ({ Kind: TypeKind.Enum } named, EnumValue literal)
                when members.Find(named.EnumValues, literal.Name) is not null => null,
            ({ Kind: TypeKind.Enum }, StringValue) => $"{Mismatch(value, type)} (an enum value takes no quotes)",
            ({ Kind: TypeKind.InputObject } named, ObjectValue literal) => FindFault(
                literal.Fields,
                named.InputFields,
                new Site(named)
            ) ?? FindOneOfFault(literal, named),
            ({ IsInput: true }, _) => Mismatch(value, type),
            _ => null,
        };
    }

    /// <summary>Checks the arguments of a directive, or the fields of an input object.</summary>
    public string? FindFault(
        ImmutableArray<NamedValue> given,
        ImmutableArray<InputValueDefinition> defined,
        in Site owner
    )
    {
        var isInputObject = owner.Element is TypeDefinition;
        var noun = isInputObject ? "field" : "argument";
        if (Repeats.In(given, static input => input.Name) is [var repeated, ..])
            return $"the {noun} `{repeated.Name}` is given twice";

        var requiredCount = 0;
        foreach (var (name, value) in given)
        {
            if (members.Find(defined, name) is not { } definition)
                return $"`{owner.Coordinate}` has no {noun} `{name}`";
            if (FindFault(value, definition.Type) is { } fault)
                return $"in `{name}`, {fault}";
            requiredCount += definition.IsRequired ? 1 : 0;
        }

        var mayLeaveOut = AllowsPartialObjects && isInputObject;
        return
            !mayLeaveOut
            && requiredCount < members.CountRequired(defined)
            && FirstMissing(members.Required(defined), given) is { } missing
            ? $"`{owner.Coordinate}` requires the {noun} `{missing.Name}` of type `{missing.Type}`"
            : null;
    }

    private string? FindFault(ListValue list, TypeReference itemType) =>
        FirstFault(list.Items, item => FindFault(item, itemType));

    private static InputValueDefinition? FirstMissing(
        ImmutableArray<InputValueDefinition> required,
        ImmutableArray<NamedValue> given
    ) => required.ExceptBy(given.Select(input => input.Name), input => input.Name).FirstOrDefault();

    /// <summary>A single value stands for a list of one, at any depth.</summary>
    private static TypeReference Innermost(TypeReference type) => type.Item is null ? type : Innermost(type.Item);

    private static bool FitsBuiltIn(Value value, string scalar) =>
        (scalar, value) switch
        {
            ("String" or "ID", StringValue) or ("ID", IntValue) or ("Boolean", BooleanValue) => true,
            ("Int", IntValue number) => int.TryParse(number.Text, CultureInfo.InvariantCulture, out _),
            ("Float", IntValue number) => IsFinite(number.Text),
            ("Float", FloatValue number) => IsFinite(number.Text),
            _ => false,
        };

    private static bool IsFinite(string number) => double.IsFinite(double.Parse(number, CultureInfo.InvariantCulture));

    private static string? FindOneOfFault(ObjectValue literal, TypeDefinition type) =>
        literal.Fields is not [{ Value: not NullValue }] && type.HasDirective("oneOf")
            ? $"`{type.Name}` takes exactly one field, which cannot be null"
            : null;

    /// <summary>A custom scalar takes any literal that is well formed.</summary>
    public static string? FindRepeatedField(Value value) =>
        value switch
        {
            ListValue list => FirstFault(list.Items, FindRepeatedField),
            ObjectValue input when Repeats.In(input.Fields, static field => field.Name) is [var repeated, ..] =>
                $"the field `{repeated.Name}` is given twice",
            ObjectValue input => FirstFault(input.Fields, static field => FindRepeatedField(field.Value)),
            _ => null,
        };

    private static string? FirstFault<T>(ImmutableArray<T> items, Func<T, string?> findFault) =>
        items.Select(findFault).FirstOrDefault(fault => fault is not null);

    private static string Mismatch(Value value, TypeReference type) =>
        $"`{Wording.Excerpt(value)}` is not a value of `{type.Name}`";
}
