using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// Apollo Gateway copies a directive for operations into every subgraph, and fails if one lacks a type that it takes.
/// A composed directive may come from one subgraph alone, so the supergraph gives those types to the others too.
/// </summary>
internal static class DirectiveInputs
{
    public static ImmutableArray<TypeDefinition> Share(
        ImmutableArray<TypeDefinition> types,
        ImmutableArray<DirectiveDefinition> directives,
        JoinDirectives join
    )
    {
        var pending = new Stack<InputValueDefinition>(
            directives
                .Where(directive => (directive.Locations & DirectiveLocations.Executable) != DirectiveLocations.None)
                .SelectMany(directive => directive.Arguments)
        );
        if (pending.Count == 0)
            return types;

        var byName = types.ToDictionary(type => type.Name);
        var taken = new HashSet<string>();
        while (pending.TryPop(out var input))
            if (byName.TryGetValue(input.Type.Name, out var type) && taken.Add(type.Name))
                foreach (var field in type.InputFields)
                    pending.Push(field);
        return [.. types.Select(type => taken.Contains(type.Name) ? join.InEveryGraph(type) : type)];
    }
}
