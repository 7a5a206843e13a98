using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>The gateway may ask any of the subgraphs, so an estimate of cost takes the worst of theirs.</summary>
internal static class CostMerging
{
    public static Directive Heavier(Directive left, Directive right) =>
        right.IntArgument("weight") > left.IntArgument("weight") ? right : left;

    /// <summary>
    /// A <c>@listSize</c> as gateways read it: they take no single name for a list, and no null for an absent argument.
    /// </summary>
    public static Directive SpelledOut(Directive directive) =>
        directive with
        {
            Arguments =
            [
                .. directive
                    .Arguments.Where(given => given.Value is not NullValue)
                    .Select(given =>
                        given.Value is StringValue name ? given with { Value = new ListValue([name]) } : given
                    ),
            ],
        };

    /// <summary>Takes out of a field's <c>@listSize</c> the slicing arguments that merging dropped.</summary>
    public static Directive SlicingOnly(Directive directive, ImmutableArray<InputValueDefinition> arguments) =>
        directive with
        {
            Arguments =
            [
                .. directive.Arguments.Select(given =>
                    given.Name != "slicingArguments"
                        ? given
                        : given with
                        {
                            Value = new ListValue(
                                given.Value.AsList().RemoveAll(name => arguments.Find(((StringValue)name).Text) is null)
                            ),
                        }
                ),
            ],
        };

    /// <summary>Takes fields out of a <c>@listSize</c>; null when it has none left to size.</summary>
    public static Directive? NotSizing(Directive directive, List<string> fields)
    {
        var rest = new ListValue([
            .. directive.StringsArgument("sizedFields").Except(fields).Select(name => new StringValue(name)),
        ]);
        var arguments = directive.Arguments.Select(given =>
            given.Name == "sizedFields" ? given with { Value = rest } : given
        );
        return rest.Items.IsEmpty ? null : directive with { Arguments = [.. arguments] };
    }

    public static Directive Larger(Directive left, Directive right)
    {
        var arguments = ImmutableArray.CreateBuilder<NamedValue>();
        if (
            new[] { left, right }.MaxBy(directive => directive.IntArgument("assumedSize"))!.Argument("assumedSize")
            is IntValue size
        )
            arguments.Add(new("assumedSize", size));
        foreach (var name in (string[])["slicingArguments", "sizedFields"])
            if (left.ListArgument(name).Union(right.ListArgument(name)).ToImmutableArray() is [_, ..] items)
                arguments.Add(new(name, new ListValue(items)));
        if (
            left.BooleanArgument("requireOneSlicingArgument") == false
            || right.BooleanArgument("requireOneSlicingArgument") == false
        )
            arguments.Add(new("requireOneSlicingArgument", BooleanValue.False));
        return left with { Arguments = arguments.DrainToImmutable() };
    }
}
