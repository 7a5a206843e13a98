namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// A directive applied to an element. Two are equal when name and arguments are, wherever they stand.
/// </summary>
internal sealed record Directive(string Name, ImmutableArray<NamedValue> Arguments)
{
    public SourcePosition Position { get; init; }

    public Value? Argument(string name)
    {
        foreach (var argument in Arguments)
            if (argument.Name == name)
                return argument.Value;
        return null;
    }

    public string? StringArgument(string name) => (Argument(name) as StringValue)?.Text;

    public bool? BooleanArgument(string name) => (Argument(name) as BooleanValue)?.IsTrue;

    public bool Equals(Directive? other) =>
        other is not null && Name == other.Name && NamedValue.SameSet(Arguments, other.Arguments);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}
