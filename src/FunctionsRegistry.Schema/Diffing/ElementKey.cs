using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Names a type or a directive, one of its members, or an argument, without building the text of its coordinate.</summary>
internal readonly record struct ElementKey(string Type, string? Member = null, string? Argument = null)
{
    public string Coordinate =>
        Member is null ? Type
        : Type[0] == '@' ? Coordinates.DirectiveArgument(Type[1..], Member)
        : Argument is null ? Coordinates.Member(Type, Member)
        : Coordinates.Argument(Type, Member, Argument);

    public static ElementKey Parse(string coordinate)
    {
        var parts = coordinate.Split(['.', '(', ':', ')'], StringSplitOptions.RemoveEmptyEntries);
        return new ElementKey(parts[0], parts.ElementAtOrDefault(1), parts.ElementAtOrDefault(2));
    }

    public ElementKey Child(string name) =>
        Member is null ? this with { Member = name } : this with { Argument = name };
}
