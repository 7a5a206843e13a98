using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>The ways in which a subgraph's own directives and interfaces depend on a field.</summary>
[Flags]
internal enum FieldUses
{
    None = 0,
    Key = 1,

    /// <summary>The key by which an extension refers to the type that it extends.</summary>
    ExtensionKey = 2,
    Required = 4,
    Provided = 8,
    Context = 16,
    Interface = 32,
}

/// <summary>A field of an object or interface, as one subgraph has it.</summary>
internal sealed class SubgraphField : IDeclaration
{
    private readonly bool isMarkedShareable;

    public SubgraphField(SubgraphType parent, FieldDefinition definition, bool inExternalBlock, bool inShareableBlock)
    {
        (Parent, Definition) = (parent, definition);
        IsMarkedExternal = inExternalBlock;
        isMarkedShareable = inShareableBlock;
        foreach (var directive in definition.Directives)
        {
            switch (Subgraph.Dialect.SpecNameOf(directive.Name))
            {
                case FederationSpec.External:
                    IsMarkedExternal = true;
                    break;
                case FederationSpec.Shareable:
                    isMarkedShareable = true;
                    break;
                case FederationSpec.Override:
                    Override = directive;
                    break;
                case FederationSpec.Requires:
                    Requires = FieldSet.Requires(this, directive);
                    break;
                case FederationSpec.Provides:
                    Provides = FieldSet.Provides(this, directive);
                    break;
            }
        }
    }

    public SubgraphType Parent { get; }

    public FieldDefinition Definition { get; }

    Element IDeclaration.Element => Definition;

    public SubgraphSchema Subgraph => Parent.Subgraph;

    public string Name => Definition.Name;

    public string Coordinate => $"{Parent.Name}.{Name}";

    public FieldSet? Requires { get; }

    public FieldSet? Provides { get; }

    public Directive? Override { get; }

    public string? OverrideSource => Override?.StringArgument("from");

    public string? OverrideLabel => Override?.StringArgument("label");

    /// <summary>Set by <see cref="FieldUsage"/>.</summary>
    public FieldUses Uses { get; set; }

    public bool IsMarkedExternal { get; }

    /// <summary>
    /// Federation 1 made extensions mark their key <c>@external</c>, and the habit lives on. The subgraph has those
    /// fields all the same.
    /// </summary>
    public bool IsBorrowedKey => IsMarkedExternal && Uses.HasFlag(FieldUses.ExtensionKey);

    /// <summary>Declared here only to be named: another subgraph resolves it.</summary>
    public bool IsExternal => IsMarkedExternal && !IsBorrowedKey && Parent.Kind == TypeKind.Object;

    /// <summary>
    /// Federation 1 let a subgraph declare external fields that no field set names, and never checked them.
    /// </summary>
    public bool IsIdleExternal =>
        IsExternal && Subgraph.Dialect.IsFederation1 && Uses is (FieldUses.None or FieldUses.Interface);

    public bool IsShareable => isMarkedShareable || Uses.HasFlag(FieldUses.Key);

    /// <summary>The type that it returns; null for a built-in scalar.</summary>
    public SubgraphType? ReturnType => Subgraph.FindType(Definition.Type.Name);

    public Directive? Find(string specName) => Subgraph.Dialect.Find(Definition, specName);

    /// <summary>The arguments that have <c>@fromContext</c>.</summary>
    public ImmutableArray<ContextArgument> ContextArguments { get; set; } = [];
}
