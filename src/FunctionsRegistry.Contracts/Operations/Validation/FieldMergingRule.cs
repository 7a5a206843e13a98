using FunctionsRegistry.Contracts.Source;
using static FunctionsRegistry.Contracts.Operations.Validation.DocumentContext;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// Fields with one response key must give one value.
/// https://spec.graphql.org/September2025/#sec-Field-Selection-Merging The spec compares them in pairs, which is
/// quadratic. Both of its conditions are equalities, so comparing each field of a group with the first is enough.
/// </summary>
internal sealed class FieldMergingRule(DocumentContext context)
{
    private readonly OperationSchema schema = context.Schema;
    private readonly ElementTable table = context.Schema.Table;
    private readonly Dictionary<FieldSelection, int> calls = [];
    private readonly Dictionary<string, int> callNumbers = [];

    public static void Check(DocumentContext context)
    {
        var rule = new FieldMergingRule(context);
        foreach (var operation in context.Document.Operations)
        {
            var groups = new Dictionary<string, List<Use>>();
            rule.Collect(operation, rule.table.Root(operation.Type), groups, []);
            if (!groups.Values.All(rule.AreOneCall) || !groups.Values.All(rule.HaveOneShape))
                return;
        }
    }

    /// <summary>Fields that could apply to the same object ask for the same thing.</summary>
    private bool AreOneCall(List<Use> group) =>
        SplitByObject(group)
            .All(together =>
            {
                var first = together[0];
                foreach (var other in together)
                    if (
                        other.Field != first.Field
                        && (other.Field.Name != first.Field.Name || CallOf(other.Field) != CallOf(first.Field))
                    )
                        return Conflict(
                            other,
                            other.Field.Name == first.Field.Name
                                ? "have different arguments"
                                : $"are `{first.Field.Name}` and `{other.Field.Name}`"
                        );
                return context.Spend(together.Count) && SubfieldsOf(together).All(AreOneCall);
            });

    /// <summary>Whatever the object, the value has the same lists, nullability and leaf type.</summary>
    private bool HaveOneShape(List<Use> group)
    {
        var first = schema.Field(group[0].Definition).Type;
        foreach (var other in group)
            if (schema.Field(other.Definition).Type is var type && !HaveOneShape(first, type))
                return Conflict(other, $"return `{first}` and `{type}`");
        return context.Spend(group.Count) && SubfieldsOf(group).All(HaveOneShape);
    }

    private bool HaveOneShape(TypeReference left, TypeReference right) =>
        left.IsNonNull == right.IsNonNull
        && (
            left.Item is not null && right.Item is not null
                ? HaveOneShape(left.Item, right.Item)
                : left.Item == right.Item && (left.Name == right.Name || !(IsLeaf(left) || IsLeaf(right)))
        );

    private bool IsLeaf(TypeReference type) => schema.Type(table.FindType(type.Name)).IsLeaf;

    /// <summary>Fields of two different object types never meet. Those of an abstract type may meet any.</summary>
    private IEnumerable<List<Use>> SplitByObject(List<Use> group)
    {
        if (group.Count == 1)
            return [group];
        var byObject = group.ToLookup(use => schema.Type(use.Parent).IsAbstract ? ElementTable.None : use.Parent);
        return byObject.Count == 1
            ? [group]
            : byObject
                .Where(part => part.Key != ElementTable.None)
                .Select(part => part.Concat(byObject[ElementTable.None]).ToList());
    }

    private IEnumerable<List<Use>> SubfieldsOf(List<Use> group)
    {
        if (group[0].Field.Selections.IsEmpty)
            return [];

        var groups = new Dictionary<string, List<Use>>();
        var spread = new HashSet<string>();
        foreach (var use in group)
            Collect(use.Field, table.TypeOf(use.Definition), groups, spread);
        return groups.Values;
    }

    private void Collect(SyntaxNode node, int parent, Dictionary<string, List<Use>> groups, HashSet<string> spread)
    {
        context.Spend(node.Selections.Length);
        foreach (var selection in node.Selections)
        {
            if (selection is FieldSelection field)
            {
                if (!groups.TryGetValue(field.Key, out var group))
                    groups[field.Key] = group = new List<Use>(1);
                group.Add(new Use(field, parent, schema.FindField(parent, field.Name)));
            }
            else if (selection is InlineFragment inline)
            {
                Collect(
                    inline,
                    inline.TypeCondition is null ? parent : table.FindType(inline.TypeCondition),
                    groups,
                    spread
                );
            }
            else if (context.Fragments[((FragmentSpread)selection).Name] is var fragment && spread.Add(fragment.Name))
            {
                Collect(fragment, table.FindType(fragment.TypeCondition), groups, spread);
            }
        }
    }

    /// <summary>Equal for equal arguments. Worked out once for each field, however often fragments repeat it.</summary>
    private int CallOf(FieldSelection field)
    {
        if (!calls.TryGetValue(field, out var number))
        {
            var text = Sorted(new ObjectValue(field.Arguments)).ToString();
            callNumbers.TryAdd(text, callNumbers.Count);
            calls[field] = number = callNumbers[text];
        }

        return number;
    }

    private static Value Sorted(Value value) =>
        value switch
        {
            ObjectValue input => new ObjectValue([
                .. input
                    .Fields.OrderBy(field => field.Name, StringComparer.Ordinal)
                    .Select(field => field with { Value = Sorted(field.Value) }),
            ]),
            ListValue list => new ListValue([.. list.Items.Select(Sorted)]),
            _ => value,
        };

    private bool Conflict(Use use, string difference)
    {
        context.Report(
            use.Field.Position,
            $"Two fields are both called {Quote(use.Field.Key)} in the response, but {difference}. "
                + "Give one of them another alias."
        );
        return false;
    }

    private readonly record struct Use(FieldSelection Field, int Parent, int Definition);
}
