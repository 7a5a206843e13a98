using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>One <c>@key</c>, <c>@requires</c> or <c>@provides</c>.</summary>
internal sealed class FieldSet
{
    private FieldSet(string kind, Directive directive, SubgraphType owner, SubgraphField? field, SubgraphType? target)
    {
        (Kind, Directive, Owner, Field, Target) = (kind, directive, owner, field, target);
        Text = directive.Argument("fields") switch
        {
            StringValue text => text.Text,
            ListValue { Items: var items }
                when Subgraph.Dialect.IsFederation1 && items.All(item => item is StringValue) => string.Join(
                ' ',
                directive.StringsArgument("fields")
            ),
            EnumValue bare when Subgraph.Dialect.IsFederation1 && field is not null => bare.Name,
            _ => null,
        };
        Parsed = Text is null ? null : Subgraph.FieldSetCache.Parse(Text);
        Subgraph.FieldSets.Add(this);
    }

    /// <summary>The spec's name for the directive.</summary>
    public string Kind { get; }

    public Directive Directive { get; }

    /// <summary>The type that has the directive, or whose field has it.</summary>
    public SubgraphType Owner { get; }

    /// <summary>Null for a key.</summary>
    public SubgraphField? Field { get; }

    /// <summary>The type that it selects from; null when that is a built-in scalar.</summary>
    public SubgraphType? Target { get; }

    /// <summary>Null when the argument is not a string.</summary>
    public string? Text { get; }

    public Result<SelectionSet>? Parsed { get; }

    /// <summary>The fields that it names at any depth, as far as they exist. Set by <see cref="FieldUsage"/>.</summary>
    public List<SelectedField> Selected { get; } = new(1);

    public bool IsOnExtension { get; private init; }

    public bool IsKey => Field is null;

    public bool IsResolvable => Directive.BooleanArgument("resolvable") != false;

    public SubgraphSchema Subgraph => Owner.Subgraph;

    public string Coordinate => Field?.Coordinate ?? Owner.Name;

    public static FieldSet Key(SubgraphType type, Directive directive, bool isOnExtension) =>
        new(FederationSpec.Key, directive, type, null, type) { IsOnExtension = isOnExtension };

    public static FieldSet Requires(SubgraphField field, Directive directive) =>
        new(FederationSpec.Requires, directive, field.Parent, field, field.Parent);

    public static FieldSet Provides(SubgraphField field, Directive directive) =>
        new(FederationSpec.Provides, directive, field.Parent, field, field.ReturnType);
}

/// <param name="Enclosing">The field whose braces this one stands in.</param>
internal sealed record SelectedField(FieldSelection Selection, SubgraphField Field, SelectedField? Enclosing)
{
    /// <summary>
    /// Whether the value comes from another subgraph: the field is external, or is reached through one that is.
    /// </summary>
    public bool IsForeign =>
        Field.IsExternal
        || FieldUsage.Implementations(Field).Any(implementation => implementation.IsExternal)
        || Enclosing?.IsForeign == true;
}
