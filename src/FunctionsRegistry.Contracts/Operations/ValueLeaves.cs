namespace FunctionsRegistry.Contracts.Operations;

internal static class ValueLeaves
{
    /// <summary>The scalars, enum values and variables of a literal, at any depth.</summary>
    public static IEnumerable<Value> Leaves(this Value value) =>
        value switch
        {
            ListValue list => list.Items.SelectMany(Leaves),
            ObjectValue input => input.Fields.SelectMany(field => field.Value.Leaves()),
            _ => [value],
        };
}
