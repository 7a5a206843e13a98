using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// What sort of change something is. Code compares kinds and asks for their traits, and never reads their names.
/// </summary>
internal sealed partial record ChangeKind
{
    private readonly Effect effect;

    private ChangeKind(string name, Effect effect) => (Name, this.effect) = (name, effect);

    internal enum Effect
    {
        Other,
        Addition,
        ElementAddition,
        Removal,
        ElementRemoval,
        Retyping,
    }

    /// <summary>
    /// The name in stored reports and in answers, such as <c>FIELD_REMOVED</c>. Approvals depend on it, so it never
    /// changes. Where GraphQL Inspector has a name for the kind, it is that one.
    /// </summary>
    public string Name { get; }

    /// <summary>Something is new: an element, or a detail such as a description or an applied directive.</summary>
    public bool IsAddition => effect is Effect.Addition or Effect.ElementAddition;

    /// <summary>Something is gone: an element, or a detail such as a description or an applied directive.</summary>
    public bool IsRemoval => effect is Effect.Removal or Effect.ElementRemoval;

    /// <summary>The change's coordinate is a new type, field, field argument, input field or enum value.</summary>
    public bool AddsElement => effect == Effect.ElementAddition;

    /// <summary>The change's coordinate was a type, field, field argument, input field or enum value.</summary>
    public bool RemovesElement => effect == Effect.ElementRemoval;

    /// <summary>A field, an argument, an input field or a root operation now has another type.</summary>
    public bool ChangesType => effect == Effect.Retyping;

    /// <summary>The operation whose root type changed. It is null for every other kind of change.</summary>
    public OperationType? ChangedRoot =>
        this == SchemaQueryTypeChanged ? OperationType.Query
        : this == SchemaMutationTypeChanged ? OperationType.Mutation
        : this == SchemaSubscriptionTypeChanged ? OperationType.Subscription
        : null;

    /// <summary>A name that only a later release knows gives a kind that keeps the name and has no traits.</summary>
    public static ChangeKind Named(string name) => ByName.GetValueOrDefault(name) ?? new ChangeKind(name, Effect.Other);

    public override string ToString() => Name;
}
