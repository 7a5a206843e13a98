using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

internal static class Reachability
{
    /// <summary>
    /// The names of the types that an operation or a directive can come to, through any of the services.
    /// </summary>
    public static HashSet<string> TypesReachedIn(IReadOnlyList<LintedSchema> services)
    {
        var types = services.SelectMany(service => service.Model.Types).ToList();
        var definitions = types.ToLookup(type => type.Name);
        var implementers = types
            .SelectMany(type => type.Interfaces, (type, implemented) => (implemented, type.Name))
            .ToLookup(pair => pair.implemented, pair => pair.Name);

        var reached = new HashSet<string>();
        var pending = new Stack<string>();
        foreach (var entrance in services.SelectMany(EntrancesOf))
            Reach(entrance);
        while (pending.TryPop(out var name))
        {
            foreach (var implementer in implementers[name])
                Reach(implementer);
            foreach (var type in definitions[name])
                foreach (var used in TypesUsedBy(type))
                    Reach(used);
        }

        return reached;

        void Reach(string name)
        {
            if (reached.Add(name))
                pending.Push(name);
        }
    }

    private static IEnumerable<string> EntrancesOf(LintedSchema service) =>
        [
            .. service.Model.Definition.Roots.Select(root => root.TypeName),
            .. service.Model.Directives.SelectMany(
                directive => directive.Arguments,
                (_, argument) => argument.Type.Name
            ),
            .. service.Model.Types.Where(type => IsOfferedToOthers(type, service)).Select(type => type.Name),
        ];

    /// <summary>A service that has yet to be published may be the first to return an entity or a shared type.</summary>
    private static bool IsOfferedToOthers(TypeDefinition type, LintedSchema service) =>
        service.IsSubgraph
        && (
            service.Borrows(new Site(type))
            || service.Specs.IsMarked(type, "key")
            || service.Specs.IsMarked(type, "shareable")
        );

    private static IEnumerable<string> TypesUsedBy(TypeDefinition type)
    {
        foreach (var name in type.Interfaces)
            yield return name;
        foreach (var name in type.UnionMembers)
            yield return name;
        foreach (var input in type.InputFields)
            yield return input.Type.Name;
        foreach (var field in type.Fields)
        {
            yield return field.Type.Name;
            foreach (var argument in field.Arguments)
                yield return argument.Type.Name;
        }
    }
}
