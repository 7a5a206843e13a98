namespace FunctionsRegistry.Schema.Diagnostics;

/// <summary>The codes of faults in a schema on its own. Composition and contracts add theirs.</summary>
internal static class DiagnosticCodes
{
    /// <summary>A syntax error, or a breach of the type system's rules.</summary>
    public const string InvalidGraphQL = "INVALID_GRAPHQL";

    /// <summary>Bytes that are not text in an encoding that can be told for certain.</summary>
    public const string InvalidEncoding = "INVALID_ENCODING";

    /// <summary>JSON that is broken, or that holds no schema.</summary>
    public const string InvalidJson = "INVALID_JSON";

    public const string LimitExceeded = "LIMIT_EXCEEDED";
}
