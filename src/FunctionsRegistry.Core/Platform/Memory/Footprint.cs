namespace FunctionsRegistry.Core.Platform.Memory;

/// <summary>
/// The bytes that a cached value is counted as. An element is a type, field, argument or value of a schema. The limits
/// benchmark weighs the real things, and fails when one is heavier than this says.
/// </summary>
internal static class Footprint
{
    /// <summary>A schema that is ready to validate operations against.</summary>
    public static long OfSchema(long characters, int elements) => (2 * characters) + (200L * elements);

    /// <summary>A composed graph with its services, or whatever holds on to one.</summary>
    public static long OfComposition(long characters, int elements) => (10 * characters) + (400L * elements);

    /// <summary>The operations that a guard remembers.</summary>
    public static long OfPlans(long characters) => 32 * characters;
}
