using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>Builds the schema of the visible elements. Whatever does not change is shared with the source.</summary>
/// <param name="marks">The directives to take off every element.</param>
/// <param name="redactor">Takes hidden names out of free text. Without it, text stays as it is.</param>
internal sealed class Cutter(Visibility visibility, IReadOnlySet<string> marks, TextRedactor? redactor)
{
    private readonly ElementTable table = visibility.Table;
    private readonly List<int> uses = [];

    public SchemaModel Cut()
    {
        var types = ImmutableArray.CreateBuilder<TypeDefinition>(table.Schema.Types.Length);
        var directives = ImmutableArray.CreateBuilder<DirectiveDefinition>();
        foreach (var id in table.Definitions)
        {
            if (visibility.IsMarked(id))
                continue;
            if (table.KindOf(id) == ElementKind.Type)
                types.Add((TypeDefinition)Cut(id));
            else
                directives.Add((DirectiveDefinition)Cut(id));
        }

        var block = table.Schema.Definition;
        block = block with { Roots = block.Roots.RemoveAll(root => IsHiddenType(root.TypeName)) };
        return new SchemaModel(
            (SchemaBlock)Clean(block, ElementTable.None),
            directives.DrainToImmutable(),
            types.DrainToImmutable()
        );
    }

    private Element Cut(int id) =>
        Clean(
            table[id] switch
            {
                TypeDefinition type => CutType(type, id),
                FieldDefinition field when CutMembers(field.Arguments, id) is var kept && kept != field.Arguments =>
                    field with
                    {
                        Arguments = kept,
                    },
                DirectiveDefinition directive => directive with { Arguments = CutMembers(directive.Arguments, id) },
                InputValueDefinition { DefaultValue: ListValue or ObjectValue } input => input with
                {
                    DefaultValue = Trim(input.DefaultValue, table.TypeOf(id)),
                },
                var unchanged => unchanged,
            },
            id
        );

    private TypeDefinition CutType(TypeDefinition type, int id)
    {
        var interfaces = type.Interfaces.IsEmpty ? type.Interfaces : type.Interfaces.RemoveAll(IsHiddenType);
        var members = type.UnionMembers.IsEmpty ? type.UnionMembers : type.UnionMembers.RemoveAll(IsHiddenType);
        var (fields, inputFields, values) = (
            CutMembers(type.Fields, id),
            CutMembers(type.InputFields, id),
            CutMembers(type.EnumValues, id)
        );
        return
            (interfaces, members, fields, inputFields, values)
            == (type.Interfaces, type.UnionMembers, type.Fields, type.InputFields, type.EnumValues)
            ? type
            : type with
            {
                Interfaces = interfaces,
                UnionMembers = members,
                Fields = fields,
                InputFields = inputFields,
                EnumValues = values,
            };
    }

    private ImmutableArray<T> CutMembers<T>(ImmutableArray<T> members, int parent)
        where T : Element
    {
        if (members.IsEmpty)
            return members;

        ImmutableArray<T>.Builder? changed = null;
        var index = 0;
        foreach (var id in table.MembersOf(parent))
        {
            var member = visibility.IsMarked(id) ? null : (T)Cut(id);
            if (changed is null && !ReferenceEquals(member, members[index]))
                (changed = ImmutableArray.CreateBuilder<T>(members.Length)).AddRange(members, index);
            if (member is not null)
                changed?.Add(member);
            index++;
        }

        return changed?.DrainToImmutable() ?? members;
    }

    private Value Trim(Value value, int type) =>
        value switch
        {
            ListValue list => new ListValue([.. list.Items.Select(item => Trim(item, type))]),
            ObjectValue input => new ObjectValue([
                .. from field in input.Fields
                let id = table.FindMember(type, field.Name)
                where !visibility.IsMarked(id)
                select id == ElementTable.None ? field : field with { Value = Trim(field.Value, table.TypeOf(id)) },
            ]),
            _ => value,
        };

    private Element Clean(Element element, int id)
    {
        var kept = element.Directives.IsEmpty ? element.Directives : element.Directives.RemoveAll(RevealsSomething);
        if (kept != element.Directives)
            element = element with { Directives = kept };
        return redactor?.Redact(element, id) ?? element;
    }

    private bool RevealsSomething(Directive applied)
    {
        var definition = table.FindDirective(applied.Name);
        if (marks.Contains(applied.Name) || visibility.IsMarked(definition))
            return true;

        uses.Clear();
        foreach (var (name, value) in applied.Arguments)
        {
            if (table.FindMember(definition, name) is not ElementTable.None and var argument)
            {
                uses.Add(argument);
                table.CollectUses(value, table.TypeOf(argument), uses);
            }
        }

        return uses.Count > 0 && uses.Exists(visibility.IsHidden);
    }

    private bool IsHiddenType(string name) => visibility.IsMarked(table.FindType(name));
}
