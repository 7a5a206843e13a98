namespace FunctionsRegistry.Contracts;

/// <summary>
/// The codes of a contract's errors and warnings. Those that end in INACCESSIBLE or CHILDREN are Apollo's.
/// </summary>
internal static class ContractCodes
{
    public const string InvalidDefinition = "INVALID_CONTRACT";
    public const string InvalidMark = "INVALID_MARK";

    public const string Referenced = "REFERENCED_INACCESSIBLE";
    public const string Required = "REQUIRED_INACCESSIBLE";
    public const string DefaultValue = "DEFAULT_VALUE_USES_INACCESSIBLE";
    public const string OnlyHiddenChildren = "ONLY_INACCESSIBLE_CHILDREN";
    public const string ImplementedBy = "IMPLEMENTED_BY_INACCESSIBLE";
    public const string QueryRoot = "QUERY_ROOT_TYPE_INACCESSIBLE";

    /// <summary>A warning: an element is hidden only because it needs a hidden one.</summary>
    public const string Cascaded = "HIDDEN_BY_CASCADE";

    /// <summary>A warning: a tag or directive of the definition is on nothing, so it may be misspelt.</summary>
    public const string UnusedMark = "UNUSED_MARK";

    /// <summary>A warning: a description or deprecation reason names something hidden.</summary>
    public const string HiddenNameInText = "HIDDEN_NAME_IN_TEXT";

    /// <summary>
    /// A warning: a visible field's <c>@requires</c> selects from a hidden type, which not every gateway can do.
    /// </summary>
    public const string RequiresHiddenType = "REQUIRES_HIDDEN_TYPE";

    /// <summary>
    /// A warning: a gateway loses something that it could use, because it would also show it to clients.
    /// </summary>
    public const string HiddenFromGateway = "HIDDEN_FROM_GATEWAY";
}
