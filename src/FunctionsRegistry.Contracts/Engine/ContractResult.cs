using System.Diagnostics.CodeAnalysis;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <param name="Reason">A sentence without its full stop, in the terms of the schema and the definition.</param>
internal sealed record HiddenElement(string Coordinate, string Reason);

/// <summary>A contract as built, or the errors that explain why there is none.</summary>
internal sealed class ContractResult
{
    private readonly Visibility executable;
    private readonly Visibility listed;
    private readonly Lazy<ElementTable> shown;
    private readonly Lazy<ImmutableArray<HiddenElement>> hidden;

    /// <param name="listed">As <paramref name="executable"/>, with the unlisted elements hidden too.</param>
    public ContractResult(Visibility executable, Visibility listed, ContractDefinition? definition)
    {
        (this.executable, this.listed) = (executable, listed);
        shown = new(() =>
            new ElementTable(Schema ?? throw new InvalidOperationException("The contract did not build."))
        );
        hidden = new(() => [.. Explain(new Explainer(listed, definition))]);
    }

    /// <summary>What the contract's SDL and introspection show.</summary>
    public SchemaModel? Schema { get; init; }

    /// <summary>What operations may use: <see cref="Schema"/> itself, unless something is unlisted.</summary>
    public SchemaModel? Executable { get; init; }

    [MemberNotNullWhen(true, nameof(Schema), nameof(Executable))]
    public bool Succeeded => Schema is not null && Executable is not null;

    public ImmutableArray<Diagnostic> Errors { get; init; } = [];

    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    /// <summary>The coordinates of the executable elements that have a restricting mark.</summary>
    public ImmutableArray<string> Restricted { get; init; } = [];

    /// <summary>
    /// Every element that <see cref="Schema"/> lacks, in the source's order. Worked out on first use, also for a
    /// contract that failed.
    /// </summary>
    public ImmutableArray<HiddenElement> Hidden => hidden.Value;

    /// <summary>Whether any type or member of a type is hidden.</summary>
    public bool HidesAnything =>
        Enumerable
            .Range(0, executable.Table.Count)
            .Any(id =>
                executable.IsMarked(id) && executable.Table.KindOf(executable.Table.OwnerOf(id)) == ElementKind.Type
            );

    /// <summary>The schema that the contract was cut from.</summary>
    public SchemaModel Source => executable.Table.Schema;

    /// <summary>
    /// Whether the contract's supergraph must hide this type, its member, or that member's argument. For a directive,
    /// pass <c>@name</c>, and its argument as the member. A gateway shows all that it runs, so unlisted elements count.
    /// </summary>
    public bool IsInaccessible(string type, string? member = null, string? argument = null) =>
        listed.IsMarked(Find(listed.Table, type, member, argument));

    /// <summary>
    /// An element as <see cref="Schema"/> has it, named as for <see cref="IsInaccessible"/>. Null if it has none.
    /// </summary>
    public Element? FindShown(string type, string? member = null, string? argument = null) =>
        Find(shown.Value, type, member, argument) is not ElementTable.None and var id ? shown.Value[id] : null;

    private static int Find(ElementTable table, string type, string? member, string? argument)
    {
        var id = type.StartsWith('@') ? table.FindDirective(type[1..]) : table.FindType(type);
        if (member is not null)
            id = table.FindMember(id, member);
        return argument is null ? id : table.FindMember(id, argument);
    }

    private IEnumerable<HiddenElement> Explain(Explainer explainer)
    {
        for (var id = 0; id < listed.Table.Count; id++)
            if (listed.IsHidden(id) && listed[listed.Table.OwnerOf(id)].Cause != Cause.FilterDirective)
                yield return new HiddenElement(
                    listed.Table.CoordinateOf(id),
                    explainer.Reason(id, executable.IsHidden(id) ? "hidden" : "unlisted")
                );
    }
}
