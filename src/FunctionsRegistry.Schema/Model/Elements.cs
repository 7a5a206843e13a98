namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// Anything that a schema defines by name. Elements are records so that <c>with</c> can derive one from another;
/// to tell two apart, use their coordinates or references, not record equality.
/// </summary>
internal abstract record Element(string Name)
{
    public string? Description { get; init; }

    public ImmutableArray<Directive> Directives { get; init; } = [];

    /// <summary>Where the name stands.</summary>
    public SourcePosition Position { get; init; }

    public Directive? FindDirective(string name)
    {
        foreach (var directive in Directives)
            if (directive.Name == name)
                return directive;
        return null;
    }

    public bool HasDirective(string name) => FindDirective(name) is not null;

    /// <summary>Null unless the element is deprecated.</summary>
    public string? DeprecationReason() =>
        FindDirective("deprecated") is { } deprecated
            ? deprecated.StringArgument("reason") ?? BuiltIns.DefaultDeprecationReason
            : null;
}

internal enum TypeKind
{
    Scalar,
    Object,
    Interface,
    Union,
    Enum,
    InputObject,
}

/// <summary>A named type of any kind. The members that its kind cannot have are empty.</summary>
internal sealed record TypeDefinition(TypeKind Kind, string Name) : Element(Name)
{
    /// <summary>Written with <c>extend</c>. Only a <see cref="SchemaDocument"/> holds extensions.</summary>
    public bool IsExtension { get; init; }

    public ImmutableArray<string> Interfaces { get; init; } = [];

    public ImmutableArray<FieldDefinition> Fields { get; init; } = [];

    public ImmutableArray<InputValueDefinition> InputFields { get; init; } = [];

    public ImmutableArray<EnumValueDefinition> EnumValues { get; init; } = [];

    public ImmutableArray<string> UnionMembers { get; init; } = [];

    public bool HasFields => Kind is TypeKind.Object or TypeKind.Interface;

    public bool IsAbstract => Kind is TypeKind.Interface or TypeKind.Union;

    public bool IsLeaf => Kind is TypeKind.Scalar or TypeKind.Enum;

    public bool IsInput => IsLeaf || Kind is TypeKind.InputObject;

    public bool IsOutput => Kind is not TypeKind.InputObject;
}

internal sealed record FieldDefinition(string Name, TypeReference Type) : Element(Name)
{
    public ImmutableArray<InputValueDefinition> Arguments { get; init; } = [];
}

/// <summary>An argument or an input field.</summary>
internal sealed record InputValueDefinition(string Name, TypeReference Type) : Element(Name)
{
    public Value? DefaultValue { get; init; }

    public bool IsRequired => Type.IsNonNull && DefaultValue is null;
}

internal sealed record EnumValueDefinition(string Name) : Element(Name);

internal sealed record DirectiveDefinition(string Name) : Element(Name)
{
    public ImmutableArray<InputValueDefinition> Arguments { get; init; } = [];

    public bool IsRepeatable { get; init; }

    public DirectiveLocations Locations { get; init; }
}

internal static class ElementLists
{
    /// <summary>
    /// A linear search, which suits the few members that most elements have. Index a list before looping over it.
    /// </summary>
    public static T? Find<T>(this ImmutableArray<T> elements, string name)
        where T : Element
    {
        foreach (var element in elements)
            if (element.Name == name)
                return element;
        return null;
    }
}
