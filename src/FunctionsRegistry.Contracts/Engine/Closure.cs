using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>
/// Makes what is visible a valid schema: hides what needs something hidden, or finds it so that it can be reported.
/// </summary>
internal sealed class Closure
{
    private readonly Visibility visibility;
    private readonly ElementTable table;
    private readonly ClosurePolicy policy;
    private readonly int[] visibleMembers;
    private readonly Queue<int> hidden = new();
    private readonly Queue<Need> conformance = new();

    private Closure(Visibility visibility, ClosurePolicy policy)
    {
        this.visibility = visibility;
        this.policy = policy;
        table = visibility.Table;
        visibleMembers = new int[table.Count];
    }

    /// <summary>The needs that are left unmet. The schema is valid only if there are none.</summary>
    public List<Need> Unmet { get; } = [];

    /// <summary>The elements that the cascade hid, in order.</summary>
    public List<int> Cascaded { get; } = [];

    public static Closure Run(Visibility visibility, ClosurePolicy policy)
    {
        var closure = new Closure(visibility, policy);
        closure.Run();
        return closure;
    }

    private void Run()
    {
        for (var id = 0; id < table.Count; id++)
        {
            if (table.KindOf(id) == ElementKind.Type && table[id] is TypeDefinition type)
                visibleMembers[id] =
                    type.Fields.Length + type.InputFields.Length + type.EnumValues.Length + type.UnionMembers.Length;
            if (visibility.IsMarked(id))
                hidden.Enqueue(id);
        }

        if (hidden.Count == 0)
            return;

        // An implementer that ends up hidden asks nothing of its interfaces, so those needs wait until all others are
        // settled.
        var needs = new Needs(visibility, policy);
        while (hidden.Count + conformance.Count > 0)
        {
            if (hidden.TryDequeue(out var id))
                Spread(id, needs);
            else
                Settle(conformance.Dequeue());
        }

        Unmet.RemoveAll(need => !Binds(need));
    }

    private void Spread(int id, Needs needs)
    {
        if (table.ParentOf(id) is not ElementTable.None and var parent && table.KindOf(parent) == ElementKind.Type)
            LoseMember(parent, id);

        foreach (var need in needs.On(id))
        {
            if (need.Cause is Cause.Implementer or Cause.RequiredByImplementer)
                conformance.Enqueue(need);
            else if (
                need.Cause is not (Cause.UnionMember or Cause.Interface)
                || (policy.WholeAbstractTypes && !IsHiddenOnPurpose(id))
            )
                Settle(need);
            else if (need.Cause == Cause.UnionMember)
                LoseMember(need.Dependent, id);
        }
    }

    private bool IsHiddenOnPurpose(int id) =>
        visibility[id].Cause is Cause.Inaccessible or Cause.HideDirective or Cause.HiddenOperation;

    private void LoseMember(int type, int member)
    {
        if (--visibleMembers[type] > 0 || visibility.IsMarked(type))
            return;

        if (policy.HideEmptied)
            Hide(new Need(type, member, Cause.Emptied));
        else
            Unmet.Add(new Need(type, member, Cause.Emptied));
    }

    private void Settle(Need need)
    {
        if (!Binds(need))
            return;

        // No client can use a directive of the type system, so it is hidden without an error or a warning.
        var isInTypeSystemDirective =
            table[table.OwnerOf(need.Dependent)] is DirectiveDefinition directive
            && (directive.Locations & DirectiveLocations.Executable) == 0;
        if (isInTypeSystemDirective)
        {
            Hide(need);
        }
        else if (policy.Cascade)
        {
            Hide(need);
            Cascaded.Add(need.Dependent);
        }
        else
        {
            Unmet.Add(need);
        }
    }

    private bool Binds(Need need) =>
        !visibility.IsHidden(need.Dependent)
        && (
            need.Cause is not (Cause.Implementer or Cause.RequiredByImplementer)
            || !visibility.IsHidden(table.ParentOf(need.Needed))
        );

    private void Hide(Need need)
    {
        visibility.HideWith(need.Dependent, need.Cause, need.Needed);
        hidden.Enqueue(need.Dependent);
    }
}
