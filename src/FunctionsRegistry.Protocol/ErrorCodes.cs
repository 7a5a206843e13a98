namespace FunctionsRegistry.Protocol;

/// <summary>The codes of the refusals that a client acts on. Other codes stand where they are thrown.</summary>
internal static class ErrorCodes
{
    public const string GraphNotFound = "GRAPH_NOT_FOUND";
    public const string TargetNotFound = "TARGET_NOT_FOUND";
    public const string MissingService = "MISSING_SERVICE";
    public const string MissingUrl = "MISSING_URL";
}
