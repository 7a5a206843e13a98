using System.Globalization;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Schema.Mending;

/// <summary>
/// Finds the valid literal that an ill-typed one plainly stands for, such as <c>UP</c> for <c>"UP"</c>.
/// </summary>
internal sealed class Respelling(SchemaModel schema, MemberIndex members, LiteralChecker literals)
{
    /// <summary>
    /// Not for defaults: there, a bare word such as <c>None</c> is as likely to mean no value as to mean that text.
    /// </summary>
    public bool QuotesWords { get; init; }

    /// <summary>Null when no valid literal says the same.</summary>
    public Value? Find(Value value, TypeReference type) =>
        Respell(value, type) is var respelled && literals.FindFault(respelled, type) is null ? respelled : null;

    private Value Respell(Value value, TypeReference type) =>
        (value, schema.FindType(type.Name)) switch
        {
            (ListValue list, _) => type.Item is { } item
                ? new ListValue([.. list.Items.Select(each => Respell(each, item))])
                : value,
            (ObjectValue input, { Kind: TypeKind.InputObject } named) => RespellFields(input, named),
            _ when literals.FindFault(value, type) is null => value,
            (StringValue text, _) => ValueParser.Parse(text.Text, maxDepth: 0).Value is { } bare and not NullValue
                ? bare
                : value,
            (IntValue or FloatValue or BooleanValue, { Name: "String" or "ID" }) => new StringValue(value.ToString()),
            (EnumValue word, { Name: "String" or "ID" }) when QuotesWords => new StringValue(word.Name),
            (EnumValue word, { Name: "Boolean" }) when bool.TryParse(word.Name, out var isTrue) => new BooleanValue(
                isTrue
            ),
            (FloatValue number, { Name: "Int" }) when IsWhole(number, out var whole) => new IntValue(
                whole.ToString(CultureInfo.InvariantCulture)
            ),
            _ => value,
        };

    /// <summary>A field that the type lacks is passed over, as graphql-js does.</summary>
    private ObjectValue RespellFields(ObjectValue input, TypeDefinition type) =>
        new([
            .. from given in input.Fields
            let field = members.Find(type.InputFields, given.Name)
            where field is not null
            select given with
            {
                Value = Respell(given.Value, field.Type),
            },
        ]);

    private static bool IsWhole(FloatValue number, out int whole) =>
        int.TryParse(number.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out whole);
}
