namespace FunctionsRegistry.Contracts.Source;

/// <summary>
/// Services may each have their own name for a root. As in Hive, what shows one of those types shows the root fields
/// of the services that use the same name, and no others.
/// </summary>
internal static class RenamedRoots
{
    /// <summary>Finds the root fields to which the marks on their root type do not apply.</summary>
    public static HashSet<int> FieldsOutOfReach(ElementTable table, MarkTable marks, Func<Mark, bool> shows)
    {
        var outOfReach = new HashSet<int>();
        foreach (var operation in Keywords.Operations)
        {
            var root = table.Root(operation);
            var byName = marks.Services.ToLookup(service => NameOf(operation, service));
            if (root == ElementTable.None || byName.Count == 1)
                continue;

            foreach (var field in table.MembersOf(root))
                outOfReach.Add(field);

            var showing = marks[root].Where(shows).Select(mark => mark.Service).ToHashSet();
            var reached = byName
                .Where(same => same.Any(service => showing.Contains(service.Name)))
                .SelectMany(same => same);
            outOfReach.ExceptWith(
                reached
                    .SelectMany(service => service.Schema.Root(operation)?.Fields ?? [])
                    .Select(field => table.FindMember(root, field.Name))
            );
        }

        return outOfReach;
    }

    private static string NameOf(OperationType operation, ServiceSchema service) =>
        service.WrittenRoots.FirstOrDefault(root => root.Operation == operation).TypeName
        ?? operation.DefaultRootName();
}
