using System.Globalization;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// Tells whether two literals give a server the same value: <c>1</c> and <c>1.0</c> for a Float, <c>1</c> and
/// <c>"1"</c> for an ID, <c>1</c> and <c>[1]</c> for a list, an input field that is left out and its default.
/// </summary>
internal sealed class ValueEquality(SchemaModel schema, MemberIndex members)
{
    /// <summary>A number this short loses no digit as a double.</summary>
    private const int LongestExactNumber = 15;

    public bool AreEqual(Value? left, Value? right, TypeReference type) =>
        AreEqual(left, right, type, fillsDefaults: true);

    /// <summary>
    /// The arguments or input fields whose values differ, each with null on a side that leaves it out.
    /// </summary>
    public IEnumerable<(string Name, Value? Left, Value? Right)> Differences(
        ImmutableArray<NamedValue> left,
        ImmutableArray<NamedValue> right,
        ImmutableArray<InputValueDefinition> definitions,
        bool fillsDefaults = true
    )
    {
        ILookup<string, Value> lefts = left.ToLookup(given => given.Name, given => given.Value),
            rights = right.ToLookup(given => given.Name, given => given.Value);
        foreach (var name in left.Concat(right).Select(given => given.Name).Distinct())
        {
            Value? one = lefts[name].FirstOrDefault(),
                other = rights[name].FirstOrDefault();
            var definition = members.Find(definitions, name);
            var fallback = fillsDefaults ? definition?.DefaultValue : null;

            // Defaults inside a default are not filled in, since a chain of them can be as long as the schema.
            var fillsInnerDefaults = fillsDefaults && one is not null && other is not null;
            if (!AreEqual(one ?? fallback, other ?? fallback, definition?.Type, fillsInnerDefaults))
                yield return (name, one, other);
        }
    }

    /// <param name="type">Null inside the value of a custom scalar.</param>
    private bool AreEqual(Value? left, Value? right, TypeReference? type, bool fillsDefaults)
    {
        if (left is null or NullValue || right is null or NullValue)
            return left == right;
        if (type?.Item is not null || (left is ListValue && right is ListValue))
        {
            ImmutableArray<Value> lefts = left.AsList(),
                rights = right.AsList();
            return lefts.Length == rights.Length
                && lefts.Zip(rights).All(pair => AreEqual(pair.First, pair.Second, type?.Item, fillsDefaults));
        }

        return (left, right) switch
        {
            (ObjectValue one, ObjectValue other) => (fillsDefaults || one.Fields.Length == other.Fields.Length)
                && !Differences(
                        one.Fields,
                        other.Fields,
                        schema.FindType(type?.Name ?? "")?.InputFields ?? [],
                        fillsDefaults
                    )
                    .Any(),
            (IntValue or StringValue, IntValue or StringValue) when type?.Name == "ID" => TextOf(left) == TextOf(right),
            (IntValue or FloatValue, IntValue or FloatValue) => AreEqualNumbers(
                TextOf(left),
                TextOf(right),
                isFloat: type?.Name == "Float"
            ),
            _ => left == right,
        };
    }

    private static string TextOf(Value value) => value is StringValue literal ? literal.Text : value.ToString();

    private static bool AreEqualNumbers(string left, string right, bool isFloat) =>
        left == right
        || (
            (isFloat || Math.Max(left.Length, right.Length) <= LongestExactNumber)
            && double.Parse(left, CultureInfo.InvariantCulture) is var number
            && double.IsFinite(number)
            && number == double.Parse(right, CultureInfo.InvariantCulture)
        );
}
