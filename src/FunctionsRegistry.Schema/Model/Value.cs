using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Model;

/// <summary>A literal: a default value or a directive's argument. Compares by value, and prints as GraphQL.</summary>
internal abstract record Value
{
    public sealed override string ToString() => ValuePrinter.Print(this);
}

/// <summary>Numbers keep their text, since a custom scalar may hold more digits than any .NET number.</summary>
internal sealed record IntValue(string Text) : Value;

internal sealed record FloatValue(string Text) : Value;

internal sealed record StringValue(string Text) : Value;

internal sealed record BooleanValue(bool IsTrue) : Value
{
    public static readonly BooleanValue True = new(true);
    public static readonly BooleanValue False = new(false);
}

internal sealed record NullValue : Value
{
    public static readonly NullValue Instance = new();
}

internal sealed record EnumValue(string Name) : Value;

/// <summary>Never part of a schema: only operations and field sets can hold one.</summary>
internal sealed record VariableValue(string Name) : Value;

internal sealed record ListValue(ImmutableArray<Value> Items) : Value
{
    public bool Equals(ListValue? other) => other is not null && Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Length;
}

/// <summary>An input object. The order of its fields does not count towards equality.</summary>
internal sealed record ObjectValue(ImmutableArray<NamedValue> Fields) : Value
{
    public string? StringField(string name) =>
        (Fields.FirstOrDefault(field => field.Name == name).Value as StringValue)?.Text;

    public bool Equals(ObjectValue? other) => other is not null && NamedValue.SameSet(Fields, other.Fields);

    public override int GetHashCode() => Fields.Length;
}

/// <summary>An argument of an applied directive, or a field of an input object literal.</summary>
internal readonly record struct NamedValue(string Name, Value Value)
{
    public static bool SameSet(ImmutableArray<NamedValue> left, ImmutableArray<NamedValue> right) =>
        left.Length == right.Length && (left.SequenceEqual(right) || ByName(left).SequenceEqual(ByName(right)));

    private static IEnumerable<NamedValue> ByName(ImmutableArray<NamedValue> values) =>
        values.OrderBy(value => value.Name, StringComparer.Ordinal);
}

internal static class ListCoercion
{
    /// <summary>
    /// The items of a value that is given for a list. GraphQL takes a single value for a list of one.
    /// </summary>
    public static ImmutableArray<Value> AsList(this Value? value) =>
        value switch
        {
            ListValue list => list.Items,
            null or NullValue => [],
            _ => [value],
        };
}
