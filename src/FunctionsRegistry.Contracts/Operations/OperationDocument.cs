namespace FunctionsRegistry.Contracts.Operations;

/// <summary>
/// Operations and fragments as they were written, not yet validated. Its nodes are told apart by reference.
/// </summary>
internal sealed record OperationDocument(ImmutableArray<Operation> Operations, ImmutableArray<Fragment> Fragments);

internal abstract class SyntaxNode
{
    public required SourcePosition Position { get; init; }

    public required ImmutableArray<Directive> Directives { get; init; }

    public ImmutableArray<Selection> Selections { get; init; } = [];

    /// <summary>The fields at this level, those in fragments included, whatever their conditions.</summary>
    public IEnumerable<FieldSelection> FieldsIn(IReadOnlyDictionary<string, Fragment> fragments) =>
        Selections.SelectMany(selection =>
            selection switch
            {
                FieldSelection field => [field],
                FragmentSpread spread => fragments[spread.Name].FieldsIn(fragments),
                _ => selection.FieldsIn(fragments),
            }
        );
}

internal sealed class Operation : SyntaxNode
{
    public required OperationType Type { get; init; }

    public string? Name { get; init; }

    public ImmutableArray<InputValueDefinition> Variables { get; init; } = [];
}

internal sealed class Fragment : SyntaxNode
{
    public required string Name { get; init; }

    public required string TypeCondition { get; init; }
}

internal abstract class Selection : SyntaxNode;

internal sealed class FieldSelection : Selection
{
    /// <summary>The field's name in the response: its alias, if it has one.</summary>
    public required string Key { get; init; }

    public required string Name { get; init; }

    public required ImmutableArray<NamedValue> Arguments { get; init; }
}

internal sealed class FragmentSpread : Selection
{
    public required string Name { get; init; }
}

internal sealed class InlineFragment : Selection
{
    public required string? TypeCondition { get; init; }
}
