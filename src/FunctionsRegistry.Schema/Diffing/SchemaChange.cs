namespace FunctionsRegistry.Schema.Diffing;

internal enum ChangeSeverity
{
    /// <summary>
    /// An operation that was valid may no longer be, or may get an answer that its client cannot read.
    /// </summary>
    Breaking,

    /// <summary>Operations stay valid, but may behave differently or meet values that are new to them.</summary>
    Dangerous,

    Safe,
}

/// <param name="Coordinate">The element that changed, such as <c>Query.user(id:)</c>.</param>
internal sealed record SchemaChange(ChangeKind Kind, ChangeSeverity Severity, string Coordinate, string Message)
{
    /// <summary>How many changes a <see cref="ChangeKind.MoreChanges"/> entry stands for.</summary>
    public int? Count { get; init; }

    /// <summary>The kind as it is written in reports.</summary>
    public string Type => Kind.Name;
}
