using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// Filling in the defaults that a default value leaves out must end: <c>input A { a: A = {} }</c> never does.
/// https://spec.graphql.org/September2025/#InputObjectDefaultValueHasCycle()
/// </summary>
internal sealed class DefaultValueCyclesRule : ISchemaRule
{
    public void Check(ValidationContext context)
    {
        var hasNestedDefaults = context.Schema.Types.Any(type =>
            type.InputFields.Any(field => field.DefaultValue is ObjectValue or ListValue)
        );
        if (hasNestedDefaults)
            Search(context);
    }

    private static void Search(ValidationContext context)
    {
        // By type, the fields not yet shown to end. Dropping the others keeps the search linear.
        var unproven = context
            .Schema.Types.Where(type => type.InputFields.Any(field => field.DefaultValue is not null))
            .SelectMany(
                type => type.InputFields.Where(field => field.DefaultValue is ObjectValue or ListValue),
                (type, field) => new DefaultedField(type, field)
            )
            .GroupBy(defaulted => defaulted.Owner.Name)
            .ToDictionary(group => group.Key, group => new LinkedList<DefaultedField>(group));

        var fields = unproven.Values.SelectMany(list => list).ToList();
        var cycles = Cycles.In(fields, defaulted => FilledIn(defaulted.Field.DefaultValue!, defaulted.Field.Type.Name));
        if (cycles.FirstOrDefault() is not [var first, ..])
            return;
        var site = new Site(first.Field, first.Owner);
        context.Report(
            site,
            $"The default value of `{site.Coordinate}` needs itself to be complete. "
                + "Remove it, or give the fields that it leaves out."
        );

        IEnumerable<DefaultedField> FilledIn(Value value, string typeName) =>
            value switch
            {
                ListValue list => list.Items.SelectMany(item => FilledIn(item, typeName)),
                ObjectValue input when context.Schema.FindType(typeName) is { } type => LeftOut(
                        input,
                        unproven.GetValueOrDefault(typeName)
                    )
                    .Concat(
                        input.Fields.SelectMany(given =>
                            context.Members.Find(type.InputFields, given.Name) is { } field
                                ? FilledIn(given.Value, field.Type.Name)
                                : []
                        )
                    ),
                _ => [],
            };
    }

    private static IEnumerable<DefaultedField> LeftOut(ObjectValue input, LinkedList<DefaultedField>? unproven)
    {
        var given = input.Fields.Select(field => field.Name).ToHashSet();
        for (var node = unproven?.First; node is not null;)
        {
            var isLeftOut = !given.Contains(node.Value.Field.Name);
            if (isLeftOut)
                yield return node.Value;

            // The search stops at its first cycle, so a field that it comes back from is proven.
            var visited = node;
            node = node.Next;
            if (isLeftOut)
                unproven!.Remove(visited);
        }
    }

    private sealed record DefaultedField(TypeDefinition Owner, InputValueDefinition Field);
}
