namespace FunctionsRegistry.Schema.Validation;

internal static class Cycles
{
    /// <summary>
    /// Searches depth first, on a stack of its own since a chain of types can be as long as the schema.
    /// Follows each edge once, and gives each cycle as the nodes on it. Nodes are told apart by reference.
    /// </summary>
    public static IEnumerable<List<T>> In<T>(IEnumerable<T> nodes, Func<T, IEnumerable<T>> successorsOf)
        where T : class
    {
        const int Finished = -1;
        var depths = new Dictionary<T, int>(ReferenceEqualityComparer.Instance);
        var path = new List<T>();
        var pending = new Stack<IEnumerator<T>>([nodes.GetEnumerator()]);
        while (pending.TryPeek(out var next))
        {
            if (!next.MoveNext())
            {
                pending.Pop().Dispose();
                if (path.Count == 0)
                    continue;
                depths[path[^1]] = Finished;
                path.RemoveAt(path.Count - 1);
            }
            else if (depths.TryAdd(next.Current, path.Count))
            {
                path.Add(next.Current);
                pending.Push(successorsOf(next.Current).GetEnumerator());
            }
            else if (depths[next.Current] is not Finished and var start)
            {
                yield return path[start..];
            }
        }
    }
}
