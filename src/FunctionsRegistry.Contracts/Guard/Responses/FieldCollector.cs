using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Operations;

namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>The selections that share one response key on an object of a known type.</summary>
internal sealed class FieldGroup(FieldSelection first, FieldDefinition definition, int type)
{
    public FieldSelection First => first;

    public FieldDefinition Definition => definition;

    /// <summary>The named type that the field returns.</summary>
    public int Type => type;

    public bool IsMeta { get; } = MetaFields.IsMeta(first.Name);

    public List<SyntaxNode> Selections { get; } = [];

    /// <summary>By object type. A list of a thousand objects has its fields collected once.</summary>
    public Dictionary<int, FieldGroup[]>? Subfields { get; set; }

    public JsonObject? Arguments { get; set; }
}

/// <summary>
/// Works out which fields one request asks of an object. https://spec.graphql.org/September2025/#sec-Field-Collection
/// </summary>
internal sealed class FieldCollector(
    OperationSchema schema,
    IReadOnlyDictionary<string, Fragment> fragments,
    VariableValues variables
)
{
    public FieldGroup[] SubfieldsOf(FieldGroup group, int objectType)
    {
        group.Subfields ??= [];
        if (!group.Subfields.TryGetValue(objectType, out var subfields))
            group.Subfields[objectType] = subfields = Collect(group.Selections, objectType);
        return subfields;
    }

    public JsonObject ArgumentsOf(FieldGroup group) =>
        group.Arguments ??= variables.ArgumentsOf(group.First, group.Definition);

    public FieldGroup[] Collect(List<SyntaxNode> nodes, int objectType)
    {
        var groups = new OrderedDictionary<string, FieldGroup>();
        foreach (var node in nodes)
            Collect(node, objectType, groups);
        return [.. groups.Values];
    }

    private void Collect(SyntaxNode node, int objectType, OrderedDictionary<string, FieldGroup> groups)
    {
        foreach (var selection in node.Selections)
        {
            if (IsSkipped(selection))
                continue;

            if (selection is FieldSelection field)
            {
                if (!groups.TryGetValue(field.Key, out var group) && schema.FindField(objectType, field.Name) is var id)
                    groups[field.Key] = group = new FieldGroup(field, schema.Field(id), schema.Table.TypeOf(id));
                if (!field.Selections.IsEmpty)
                    group!.Selections.Add(field);
            }
            else if (selection is InlineFragment inline)
            {
                if (inline.TypeCondition is null || Applies(inline.TypeCondition, objectType))
                    Collect(inline, objectType, groups);
            }
            else if (
                fragments[((FragmentSpread)selection).Name] is var fragment
                && Applies(fragment.TypeCondition, objectType)
            )
            {
                Collect(fragment, objectType, groups);
            }
        }
    }

    private bool Applies(string condition, int objectType) =>
        schema.IsPossibleType(schema.Table.FindType(condition), objectType);

    private bool IsSkipped(Selection selection)
    {
        foreach (var directive in selection.Directives)
            if (
                directive.Name is "skip" or "include"
                && variables.IsTrue(directive.Argument("if")) == (directive.Name == "skip")
            )
                return true;
        return false;
    }
}
