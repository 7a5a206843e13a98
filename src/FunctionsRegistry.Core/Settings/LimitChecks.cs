using System.Text;

namespace FunctionsRegistry.Core.Settings;

/// <summary>The limits that several workflows enforce, each with the refusal that names its setting.</summary>
internal static class LimitChecks
{
    public static string RequireSchemaSize(this LimitOptions limits, string text, string what = "The schema") =>
        Encoding.UTF8.GetByteCount(text) <= limits.SchemaBytes ? text : throw Refusal.TooLarge(what, limits.SchemaBytes, nameof(limits.SchemaBytes));

    public static long SizeOf(IEnumerable<string?> texts) => texts.Sum(text => (long)Encoding.UTF8.GetByteCount(text ?? ""));

    public static void RequireTargetSize(this LimitOptions limits, long bytes)
    {
        if (bytes > limits.TargetBytes)
            throw Refusal.TooLarge("The SDL of all the services together", limits.TargetBytes, nameof(limits.TargetBytes));
    }

    public static void RequireServiceCount(this LimitOptions limits, int count)
    {
        if (count > limits.Services)
            throw Refusal.TooMany("services", limits.Services, nameof(limits.Services));
    }
}
