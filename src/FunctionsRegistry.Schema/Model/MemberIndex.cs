using System.Runtime.InteropServices;

namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// Finds members by name: short lists by searching, long ones through an index that is built on first use.
/// One type may hold 100,000 fields, so a search inside a loop would take minutes. Not thread-safe.
/// </summary>
internal sealed class MemberIndex
{
    private const int LongestSearched = 32;

    private Dictionary<object, Dictionary<string, Element>>? elementIndexes;
    private Dictionary<ImmutableArray<string>, HashSet<string>>? nameIndexes;
    private Dictionary<ImmutableArray<InputValueDefinition>, ImmutableArray<InputValueDefinition>>? required;

    public T? Find<T>(ImmutableArray<T> members, string name)
        where T : Element
    {
        if (members.Length <= LongestSearched)
            return members.Find(name);

        var key = ImmutableCollectionsMarshal.AsArray(members)!;
        elementIndexes ??= [];
        if (!elementIndexes.TryGetValue(key, out var index))
        {
            elementIndexes[key] = index = new Dictionary<string, Element>(members.Length);
            foreach (var member in members)
                index.TryAdd(member.Name, member);
        }

        return (T?)index.GetValueOrDefault(name);
    }

    public bool Contains(ImmutableArray<string> names, string name)
    {
        if (names.Length <= LongestSearched)
            return names.Contains(name);

        nameIndexes ??= [];
        if (!nameIndexes.TryGetValue(names, out var index))
            nameIndexes[names] = index = [.. names];
        return index.Contains(name);
    }

    public int CountRequired(ImmutableArray<InputValueDefinition> inputs)
    {
        if (inputs.Length > LongestSearched)
            return Required(inputs).Length;

        var count = 0;
        foreach (var input in inputs)
            count += input.IsRequired ? 1 : 0;
        return count;
    }

    /// <summary>The arguments or input fields that cannot be left out.</summary>
    public ImmutableArray<InputValueDefinition> Required(ImmutableArray<InputValueDefinition> inputs)
    {
        if (inputs.IsEmpty)
            return inputs;

        required ??= [];
        if (!required.TryGetValue(inputs, out var found))
            required[inputs] = found = inputs.RemoveAll(input => !input.IsRequired);
        return found;
    }
}
