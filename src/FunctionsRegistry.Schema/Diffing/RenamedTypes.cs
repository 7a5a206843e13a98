using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// Finds the types that have only changed their names. A type that is gone was renamed to one that is new if that has
/// taken its place: as a root, or as the type of a field or argument that stayed.
/// </summary>
internal static class RenamedTypes
{
    public static Dictionary<string, string> Between(SchemaModel older, SchemaModel newer)
    {
        Dictionary<string, string> renames = [];
        if (older.Types.All(type => newer.FindType(type.Name) is not null))
            return renames;

        var (members, taken) = (new MemberIndex(), new HashSet<string>());
        var pending = new Queue<string>(
            older.Types.Select(type => type.Name).Where(name => newer.FindType(name) is not null)
        );
        foreach (var operation in Keywords.Operations)
            Follow(older.Root(operation)?.Name, newer.Root(operation)?.Name);

        while (pending.TryDequeue(out var name))
        {
            var (old, type) = (older.FindType(name)!, newer.FindType(renames.GetValueOrDefault(name, name))!);
            FollowInputs(old.InputFields, type.InputFields);
            foreach (var field in old.Fields)
            {
                var kept = members.Find(type.Fields, field.Name);
                Follow(field.Type.Name, kept?.Type.Name);
                FollowInputs(field.Arguments, kept?.Arguments ?? []);
            }
        }

        return renames;

        void FollowInputs(ImmutableArray<InputValueDefinition> before, ImmutableArray<InputValueDefinition> after)
        {
            foreach (var input in before)
                Follow(input.Type.Name, members.Find(after, input.Name)?.Type.Name);
        }

        void Follow(string? from, string? to)
        {
            if (from is null || to is null || from == to)
                return;

            var isReplaced =
                older.FindType(from) is not null
                && newer.FindType(from) is null
                && older.FindType(to) is null
                && newer.FindType(to) is not null;
            if (isReplaced && !renames.ContainsKey(from) && taken.Add(to))
            {
                renames[from] = to;
                pending.Enqueue(from);
            }
        }
    }
}
