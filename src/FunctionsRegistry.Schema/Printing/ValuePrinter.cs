using System.Globalization;
using System.Text;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Printing;

/// <summary>Writes literals, type references and applied directives.</summary>
internal static class ValuePrinter
{
    public static string Print(Value value) => new StringBuilder().AppendValue(value).ToString();

    public static string Print(Directive directive) => new StringBuilder().AppendDirective(directive).ToString();

    public static StringBuilder AppendValue(this StringBuilder text, Value value) =>
        value switch
        {
            StringValue literal => text.AppendQuoted(literal.Text),
            EnumValue literal => text.Append(literal.Name),
            BooleanValue literal => text.Append(literal.IsTrue ? "true" : "false"),
            IntValue literal => text.Append(literal.Text),
            FloatValue literal => text.Append(literal.Text),
            VariableValue variable => text.Append('$').Append(variable.Name),
            ListValue list => text.Append('[').AppendItems(list.Items).Append(']'),
            ObjectValue input => text.Append('{').AppendNamedValues(input.Fields).Append('}'),
            _ => text.Append("null"),
        };

    public static StringBuilder AppendDirective(this StringBuilder text, Directive directive)
    {
        text.Append('@').Append(directive.Name);
        return directive.Arguments.IsEmpty ? text : text.Append('(').AppendNamedValues(directive.Arguments).Append(')');
    }

    public static StringBuilder AppendType(this StringBuilder text, TypeReference type)
    {
        if (type.Item is null)
            text.Append(type.Name);
        else
            text.Append('[').AppendType(type.Item).Append(']');
        return type.IsNonNull ? text.Append('!') : text;
    }

    public static StringBuilder AppendNamedValues(this StringBuilder text, ImmutableArray<NamedValue> values)
    {
        for (var i = 0; i < values.Length; i++)
            text.Append(i > 0 ? ", " : "").Append(values[i].Name).Append(": ").AppendValue(values[i].Value);
        return text;
    }

    public static StringBuilder AppendQuoted(this StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var character in value)
        {
            if (character is not ('"' or '\\') && !char.IsControl(character))
                text.Append(character);
            else if ("\"\\\b\f\n\r\t".IndexOf(character) is >= 0 and var simple)
                text.Append('\\').Append("\"\\bfnrt"[simple]);
            else
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
        }

        return text.Append('"');
    }

    private static StringBuilder AppendItems(this StringBuilder text, ImmutableArray<Value> items)
    {
        for (var i = 0; i < items.Length; i++)
            text.Append(i > 0 ? ", " : "").AppendValue(items[i]);
        return text;
    }
}
