using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>A type as one service declares it.</summary>
internal sealed class LocalType(int number, JoinedType joined, string service, bool isInterfaceObject)
    : Numbered(number)
{
    private HashSet<JoinedType>? members;

    public JoinedType Joined { get; } = joined;

    public string Service { get; } = service;

    /// <summary>
    /// The service sees an object where the supergraph has an interface, and cannot tell its implementations apart.
    /// </summary>
    public bool IsInterfaceObject { get; } = isInterfaceObject;

    public bool IsObject => IsInterfaceObject || Joined.Definition.Kind == TypeKind.Object;

    /// <summary>A field that returns this type and has no directive. All such fields are alike.</summary>
    public LocalField PlainField => field ??= new LocalField(this);

    public List<Key> Keys { get; } = [];

    /// <summary>
    /// Empty unless <see cref="IsObject"/>: an interface's fields are resolved by its implementations.
    /// </summary>
    public NameMap<LocalField> Fields { get; } =
        new(capacity: joined.Locals.Count == 0 ? joined.Definition.Fields.Length : 0);

    /// <summary>The object types that the service can return as this type.</summary>
    public HashSet<JoinedType> RuntimeTypes => IsObject ? Joined.RuntimeTypes : members ??= [];
}

/// <param name="IsResolvable">False when the service only refers to the entity, and cannot look it up.</param>
internal readonly record struct Key(SelectionSet Fields, bool IsResolvable);

/// <summary>A field as one service declares it.</summary>
/// <param name="Returns">Null for a scalar or an enum.</param>
internal sealed record LocalField(LocalType? Returns)
{
    /// <summary>Every leaf without a directive is alike, and most fields are such leaves.</summary>
    public static readonly LocalField PlainLeaf = new(Returns: null);

    /// <summary>The service declares the field, but resolves it only where a <c>@provides</c> says so.</summary>
    public bool IsExternal { get; init; }

    /// <summary>The field is external because another service took it with <c>@override</c>.</summary>
    public bool IsOverridden { get; init; }

    public SelectionSet? Requires { get; init; }

    public SelectionSet? Provides { get; init; }

    /// <summary>Under a progressive <c>@override</c>, the setting for which this service has the field.</summary>
    public LabelSetting? OnlyWhen { get; init; }

    public ImmutableArray<ContextValue> ContextArguments { get; init; } = [];

    public bool IsUnconditional => !IsExternal && Requires is null && OnlyWhen is null && ContextArguments.IsEmpty;
}
