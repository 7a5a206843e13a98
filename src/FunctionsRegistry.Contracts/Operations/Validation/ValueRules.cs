using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Validation;
using static FunctionsRegistry.Contracts.Operations.Validation.DocumentContext;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// Tells why arguments do not fit their definitions, and notes the variables and elements that they use.
/// </summary>
internal sealed class ValueRules(DocumentContext context, DefinitionFacts facts)
{
    private readonly OperationSchema schema = context.Schema;
    private readonly ElementTable table = context.Schema.Table;
    private LiteralChecker? scalars;

    /// <summary>
    /// The first fault, as a clause, in the arguments of a field or directive or in the fields of an input object.
    /// </summary>
    public string? FindFault(ImmutableArray<NamedValue> given, int owner, SourcePosition position)
    {
        var isObject = table.KindOf(owner) == ElementKind.Type;
        if (Repeats.In(given, static input => input.Name) is [var repeated, ..])
            return $"{Quote(repeated.Name)} is given twice";

        var isOneOf = isObject && table[owner].HasDirective("oneOf");
        if (isOneOf && given is not [{ Value: not NullValue }])
            return $"`{table[owner].Name}` takes exactly one field, which cannot be null";

        var requiredCount = 0;
        foreach (var (name, value) in given)
        {
            var id = table.FindMember(owner, name);
            if (id == ElementTable.None)
                return isObject
                    ? $"`{table[owner].Name}` has no field {Quote(name)}"
                    : $"there is no argument {Quote(name)}";

            facts.Elements.Add(id);
            var input = schema.Input(id);
            requiredCount += input.IsRequired ? 1 : 0;
            var expectedType = isOneOf ? input.Type with { IsNonNull = true } : input.Type;
            if (FindFault(value, expectedType, position, input.DefaultValue is not null) is { } fault)
                return $"in `{name}`, {fault}";
        }

        var required = schema.RequiredInputsOf(owner);
        return requiredCount < required.Count ? DescribeMissing(required, given) : null;
    }

    public string? FindFault(Value value, TypeReference type, SourcePosition position, bool hasDefault = false)
    {
        if (value is VariableValue variable)
        {
            facts.Variables.Add(new VariableUse(variable.Name, type, hasDefault, position));
            return null;
        }

        if (value is NullValue)
            return type.IsNonNull ? $"`{type}` cannot be null" : null;
        if (type.Item is null)
            return FindFault(value, table.FindType(type.Name), position);

        foreach (var item in value is ListValue list ? list.Items : [value])
            if (FindFault(item, type.Item, position) is { } fault)
                return fault;
        return null;
    }

    private string? FindFault(Value value, int type, SourcePosition position)
    {
        var named = schema.Type(type);
        if (named.Kind == TypeKind.Scalar)
        {
            if (value is ListValue or ObjectValue)
                facts.Variables.AddRange(
                    value
                        .Leaves()
                        .OfType<VariableValue>()
                        .Select(variable => new VariableUse(variable.Name, null, false, position))
                );
            return (scalars ??= new LiteralChecker(table.Schema, new MemberIndex())).FindFault(
                value,
                TypeReference.Named(named.Name)
            );
        }

        if (named.Kind == TypeKind.InputObject && value is ObjectValue input)
            return FindFault(input.Fields, type, position);
        var member =
            named.Kind == TypeKind.Enum && value is EnumValue literal
                ? table.FindMember(type, literal.Name)
                : ElementTable.None;
        if (member == ElementTable.None)
            return $"`{Wording.Excerpt(value)}` is not a value of `{named.Name}`";

        facts.Elements.Add(member);
        return null;
    }

    private string DescribeMissing(IReadOnlyList<int> required, ImmutableArray<NamedValue> given)
    {
        var missing = required
            .Select(schema.Input)
            .ExceptBy(given.Select(input => input.Name), input => input.Name)
            .First();
        return $"`{missing.Name}` of type `{missing.Type}` is required";
    }
}
