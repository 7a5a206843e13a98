using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// While <paramref name="Dependent"/> is visible, the schema is valid only if <paramref name="Needed"/> is too.
/// </summary>
internal readonly record struct Need(int Dependent, int Needed, Cause Cause);

/// <summary>Records which elements need which others. It is looked up by the element that is needed.</summary>
internal sealed class Needs
{
    private readonly ElementTable table;
    private readonly ClosurePolicy policy;
    private readonly List<int> uses = [];

    // A linked list for each element, in two flat arrays. Links count from 1, so that 0 ends a list.
    private readonly int[] first;
    private readonly List<(Need Need, int Next)> links;

    public Needs(Visibility visibility, ClosurePolicy policy)
    {
        table = visibility.Table;
        this.policy = policy;
        first = new int[table.Count];
        links = new(table.Count);

        // Backwards, so that each list reads in the order of the schema.
        for (var id = table.Count - 1; id >= 0; id--)
        {
            if (visibility.IsHidden(table.ParentOf(id)))
                continue;
            if (table[id] is InputValueDefinition { IsRequired: true })
                Add(table.ParentOf(id), id, Cause.RequiredMember);
            if (!visibility.IsMarked(id))
                AddNeedsOf(id);
        }
    }

    public IEnumerable<Need> On(int needed) => first[needed] == 0 ? [] : Follow(first[needed]);

    private IEnumerable<Need> Follow(int link)
    {
        for (; link != 0; link = links[link - 1].Next)
            yield return links[link - 1].Need;
    }

    private void AddNeedsOf(int id)
    {
        Add(id, table.TypeOf(id), Cause.Type);
        if (table[id] is TypeDefinition type)
        {
            foreach (var member in type.UnionMembers)
                Add(id, table.FindType(member), Cause.UnionMember);
            foreach (var name in type.Interfaces)
                AddImplementation(id, table.FindType(name));
        }
        else if (table[id] is InputValueDefinition input)
        {
            var fieldNeedsOptionalArgument =
                policy.Cascade
                && !input.IsRequired
                && table.KindOf(table.ParentOf(id)) == ElementKind.Field
                && policy.IsEssentialArgument?.Invoke(id) == true;
            if (fieldNeedsOptionalArgument)
                Add(table.ParentOf(id), id, Cause.RequiredMember);

            uses.Clear();
            table.CollectUses(
                input.DefaultValue,
                input.DefaultValue is null ? ElementTable.None : table.TypeOf(id),
                uses
            );
            foreach (var used in uses)
                if (!CanBeTrimmed(used))
                    Add(id, used, Cause.DefaultValue);
        }

        // A hidden input field can be left out of a default, but an enum value or the one field of a @oneOf cannot.
        bool CanBeTrimmed(int used) =>
            policy.TrimDefaults
            && table.KindOf(used) != ElementKind.EnumValue
            && !table[table.ParentOf(used)].HasDirective("oneOf");
    }

    private void AddImplementation(int implementer, int implemented)
    {
        if (implemented == ElementTable.None)
            return;
        if (policy.WholeAbstractTypes && !table.IsRoot(implementer))
            Add(implementer, implemented, Cause.Interface);

        foreach (var promised in table.MembersOf(implemented))
        {
            var field = table.FindMember(implementer, table[promised].Name);
            Add(promised, field, Cause.Implementer);
            foreach (var promisedArgument in table.MembersOf(promised))
            {
                var argument = table.FindMember(field, table[promisedArgument].Name);
                Add(promisedArgument, argument, Cause.Implementer);
                if (argument != ElementTable.None && table[argument] is InputValueDefinition { IsRequired: true })
                    Add(field, promisedArgument, Cause.RequiredByImplementer);
            }
        }
    }

    private void Add(int dependent, int needed, Cause cause)
    {
        if (needed == ElementTable.None || dependent == ElementTable.None)
            return;
        links.Add((new Need(dependent, needed, cause), first[needed]));
        first[needed] = links.Count;
    }
}
