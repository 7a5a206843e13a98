using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// Hides what nothing visible leads to: directives applied only to hidden elements and, if asked, unreachable types.
/// </summary>
internal sealed class Pruner
{
    private readonly Visibility visibility;
    private readonly ElementTable table;
    private readonly bool[] reached;
    private readonly Stack<int> pending = new();

    private Pruner(Visibility visibility)
    {
        this.visibility = visibility;
        table = visibility.Table;
        reached = new bool[table.Count];
    }

    public static void Run(Visibility visibility, bool types, bool directives)
    {
        if (types || (directives && !visibility.Table.Schema.Directives.IsEmpty))
            new Pruner(visibility).Run(types, directives);
    }

    private void Run(bool types, bool directives)
    {
        var applied = new HashSet<string>();
        for (var id = 0; directives && id < table.Count; id++)
            foreach (var directive in table[id].Directives)
                applied.Add(directive.Name);

        foreach (var id in table.Definitions)
        {
            var isStart = table[id] is DirectiveDefinition directive
                ? (directive.Locations & DirectiveLocations.Executable) != 0 || !applied.Contains(directive.Name)
                : !types || table.IsRoot(id);
            if (isStart)
                Reach(id);
        }

        ReachDirectivesOf(table.Schema.Definition);
        while (pending.TryPop(out var id))
            Visit(id);

        foreach (var id in table.Definitions)
            if (!reached[id])
                visibility.Hide(id, table.KindOf(id) == ElementKind.Type ? Cause.Unreachable : Cause.UnusedDirective);
    }

    private void Visit(int id)
    {
        Reach(table.TypeOf(id));
        ReachDirectivesOf(table[id]);
        foreach (var member in table.MembersOf(id))
            Reach(member);

        if (table[id] is not TypeDefinition type)
            return;
        foreach (var name in type.Interfaces)
            Reach(table.FindType(name));
        foreach (var name in type.UnionMembers)
            Reach(table.FindType(name));

        // Only an object can be a value of an interface. Those reach the other interfaces that they implement.
        foreach (var implementer in table.Schema.ImplementersOf(type.Name))
            if (implementer.Kind == TypeKind.Object)
                Reach(table.FindType(implementer.Name));
    }

    private void ReachDirectivesOf(Element element)
    {
        foreach (var directive in element.Directives)
            Reach(table.FindDirective(directive.Name));
    }

    private void Reach(int id)
    {
        if (id == ElementTable.None || reached[id] || visibility.IsMarked(id))
            return;
        reached[id] = true;
        pending.Push(id);
    }
}
