namespace FunctionsRegistry.Contracts.Engine;

/// <summary>Decides what happens when a visible element needs one that is hidden.</summary>
internal sealed record ClosurePolicy
{
    /// <summary>Hide what needs something hidden, instead of reporting it.</summary>
    public bool Cascade { get; init; }

    /// <summary>Hide a type whose members are all hidden, instead of reporting it.</summary>
    public bool HideEmptied { get; init; } = true;

    /// <summary>
    /// A union needs all its members and a type all its interfaces, unless they were hidden on purpose.
    /// </summary>
    public bool WholeAbstractTypes { get; init; }

    /// <summary>A hidden input field is taken out of default values, instead of being needed by them.</summary>
    public bool TrimDefaults { get; init; }

    /// <summary>The optional arguments without which their field is not shown.</summary>
    public Func<int, bool>? IsEssentialArgument { get; init; }
}
