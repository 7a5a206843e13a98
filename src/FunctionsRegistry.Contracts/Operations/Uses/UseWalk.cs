using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Operations.Uses;

/// <summary>Collects the uses of one operation, for <see cref="UseFinder"/>.</summary>
/// <param name="hasLostLiterals">Some reporters empty every object and list, so an empty one may have held anything.</param>
internal sealed class UseWalk(ElementTable table, UseFinder finder, int[] foundBy, int number, bool hasLostLiterals)
{
    private const int None = ElementTable.None;

    private readonly HashSet<string> nullableVariables = [];

    public List<Use> Uses { get; } = new(capacity: 64);

    /// <summary>The names of fields whose type is not known, since the schema lacks what they are selected on.</summary>
    public HashSet<string> UnplacedNames { get; } = [];

    public void Document(OperationDocument document)
    {
        foreach (var operation in document.Operations)
        {
            foreach (var variable in operation.Variables)
            {
                if (!variable.Type.IsNonNull)
                    nullableVariables.Add(variable.Name);
                Unseen(table.FindType(variable.Type.Name));
                Directives(variable.Directives);
            }
        }

        foreach (var operation in document.Operations)
            Node(operation, table.Root(operation.Type));
        foreach (var fragment in document.Fragments)
            Node(fragment, table.FindType(fragment.TypeCondition));
    }

    /// <summary>An element that the reporter saw in use. If the text does not show how, it may be in any way.</summary>
    public void Reported(int element)
    {
        if (element != None && !Has(element, UseKind.Named))
        {
            if (table.KindOf(element) == ElementKind.Type)
                Add(element);
            else
                Anyhow(element);
        }
    }

    /// <summary>An element that may be used in every way that it can be.</summary>
    public void Anyhow(int element)
    {
        Add(element);
        Add(table.ParentOf(element));
        Add(table.OwnerOf(element));
        switch (table[element])
        {
            case FieldDefinition or DirectiveDefinition:
                Returns(table.TypeOf(element));
                foreach (var argument in table.MembersOf(element))
                    Anyhow(argument);
                break;
            case InputValueDefinition:
                Add(element, UseKind.MaybeAbsent);
                Unseen(table.TypeOf(element));
                break;
            case TypeDefinition { IsInput: true }:
                Unseen(element);
                break;
        }
    }

    private void Node(SyntaxNode node, int type)
    {
        Add(type);
        Directives(node.Directives);
        foreach (var selection in node.Selections)
        {
            if (selection is FieldSelection field)
                Field(field, type);
            else
                Node(selection, selection is InlineFragment { TypeCondition: { } name } ? table.FindType(name) : type);
        }
    }

    private void Field(FieldSelection selection, int parent)
    {
        if (MetaFields.IsMeta(selection.Name))
        {
            DirectivesWithin(selection);
            return;
        }

        if (parent == None)
            UnplacedNames.Add(selection.Name);
        var field = table.FindMember(parent, selection.Name);
        var type = field == None ? None : table.TypeOf(field);
        Inputs(field, selection.Arguments);
        Returns(type);
        Node(selection, type);
    }

    /// <summary>Introspection uses nothing of the schema's own but the directives in it.</summary>
    private void DirectivesWithin(Selection selection)
    {
        Directives(selection.Directives);
        foreach (var inner in selection.Selections)
            DirectivesWithin(inner);
    }

    private void Returns(int type)
    {
        Add(type);
        if (type != None && table[type] is TypeDefinition { Kind: TypeKind.Enum })
            Add(type, UseKind.Returned);
    }

    private void Directives(ImmutableArray<Directive> directives)
    {
        foreach (var directive in directives)
            Inputs(table.FindDirective(directive.Name), directive.Arguments);
    }

    /// <param name="owner">A field, a directive or an input type.</param>
    private void Inputs(int owner, ImmutableArray<NamedValue> given)
    {
        if (owner == None)
            return;

        Add(owner);
        foreach (var input in table.MembersOf(owner))
        {
            var value = ValueOf(table[input].Name, given);
            if (
                value is null or NullValue
                || (value is VariableValue variable && nullableVariables.Contains(variable.Name))
            )
                Add(input, UseKind.MaybeAbsent);
            if (value is not null)
            {
                Add(input);
                Literal(value, table.TypeOf(input));
            }
        }
    }

    private static Value? ValueOf(string name, ImmutableArray<NamedValue> given)
    {
        foreach (var input in given)
        {
            if (input.Name == name)
                return input.Value;
        }

        return null;
    }

    private void Literal(Value value, int type)
    {
        Add(type);
        switch (value)
        {
            case VariableValue:
            case ListValue { Items: [] } or ObjectValue { Fields: [] } or StringValue when hasLostLiterals:
                Unseen(type);
                break;
            case ListValue list:
                foreach (var item in list.Items)
                    Literal(item, type);
                break;
            case ObjectValue input:
                Inputs(type, input.Fields);
                break;
            case EnumValue name:
                Add(table.FindMember(type, name.Name));
                break;
        }
    }

    private void Unseen(int type)
    {
        Add(type);
        if (type == None || Has(type, UseKind.Unseen))
            return;

        foreach (var reached in finder.InputsReachedFrom(type))
            Add(reached, UseKind.Unseen);
    }

    private bool Has(int element, UseKind kind) => foundBy[new Use(element, kind).Index] == number;

    private void Add(int element, UseKind kind = UseKind.Named)
    {
        if (element == None || Has(element, kind))
            return;

        var use = new Use(element, kind);
        foundBy[use.Index] = number;
        Uses.Add(use);
    }
}
