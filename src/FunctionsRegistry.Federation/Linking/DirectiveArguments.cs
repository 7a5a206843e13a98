using System.Globalization;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking;

internal static class DirectiveArguments
{
    public static ImmutableArray<Value> ListArgument(this Directive directive, string name) =>
        directive.Argument(name).AsList();

    public static IEnumerable<string> StringsArgument(this Directive directive, string name) =>
        directive.ListArgument(name).OfType<StringValue>().Select(item => item.Text);

    public static long? IntArgument(this Directive directive, string name) =>
        directive.Argument(name) is IntValue number
        && long.TryParse(number.Text, CultureInfo.InvariantCulture, out var parsed)
            ? parsed
            : null;
}
