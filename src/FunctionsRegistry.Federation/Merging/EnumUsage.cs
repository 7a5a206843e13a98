using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Whether each enum is sent, returned or both, which decides how its values merge.</summary>
internal sealed class EnumUsage
{
    private readonly HashSet<string> sent = [];
    private readonly HashSet<string> returned = [];

    public EnumUsage(GraphGroups graph)
    {
        // Only an enum whose subgraphs disagree needs the answer, and most graphs have none.
        var hasDisputedEnum = graph.Types.Any(type =>
            type is { Kind: TypeKind.Enum, Declarations.Count: > 1 }
            && type.EnumValues.Any(value => !value.IsEverywhere)
        );
        if (!hasDisputedEnum)
            return;

        foreach (var type in graph.Subgraphs.SelectMany(subgraph => subgraph.Types))
        {
            AddSent(type.Definition.InputFields);
            foreach (var field in type.Definition.Fields)
            {
                returned.Add(field.Type.Name);
                AddSent(field.Arguments);
            }
        }

        foreach (var argument in graph.ExecutableDirectives.SelectMany(directive => directive.Arguments))
            sent.Add(argument.Declarations[0].Definition.Type.Name);
    }

    public bool IsSentAndReturned(TypeGroup type) => sent.Contains(type.Name) && returned.Contains(type.Name);

    /// <summary>
    /// An enum that is only sent keeps the values that every subgraph understands. Any other keeps all.
    /// </summary>
    public bool Keeps(TypeGroup type, MemberGroup<EnumValueDefinition> value) =>
        value.IsEverywhere || !sent.Contains(type.Name) || returned.Contains(type.Name);

    private void AddSent(ImmutableArray<InputValueDefinition> inputs)
    {
        foreach (var input in inputs)
            sent.Add(input.Type.Name);
    }
}
