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

/// <param name="Type">The kind of change, under GraphQL Inspector's name for it, such as <c>FIELD_REMOVED</c>.</param>
/// <param name="Coordinate">The element that changed, such as <c>Query.user(id:)</c>.</param>
internal sealed record SchemaChange(string Type, ChangeSeverity Severity, string Coordinate, string Message)
{
    /// <summary>How many changes a <see cref="ChangeList.MoreChanges"/> entry stands for.</summary>
    public int? Count { get; init; }

    public bool AddsElement =>
        Type is "TYPE_ADDED" or "FIELD_ADDED" or "FIELD_ARGUMENT_ADDED" or "INPUT_FIELD_ADDED" or "ENUM_VALUE_ADDED";

    public bool RemovesElement =>
        Type
            is "TYPE_REMOVED"
                or "FIELD_REMOVED"
                or "FIELD_ARGUMENT_REMOVED"
                or "INPUT_FIELD_REMOVED"
                or "ENUM_VALUE_REMOVED";
}
