using System.Text;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Pipeline.Reading;

/// <summary>The limits that several workflows enforce, each with the refusal that names its setting.</summary>
internal static class LimitChecks
{
    public static string RequireSchemaSize(this LimitOptions limits, string text, string what = "The schema") =>
        Encoding.UTF8.GetByteCount(text) <= limits.SchemaBytes
            ? text
            : throw Refusal.TooLarge(what, limits.SchemaBytes, nameof(limits.SchemaBytes));

    public static long SizeOf(IEnumerable<string?> texts) =>
        texts.Sum(text => (long)Encoding.UTF8.GetByteCount(text ?? ""));

    public static void RequireTargetSize(this LimitOptions limits, long bytes)
    {
        if (bytes > limits.TargetBytes)
            throw Refusal.TooLarge(
                "The SDL of all the services together",
                limits.TargetBytes,
                nameof(limits.TargetBytes)
            );
    }

    public static void RequireServiceCount(this LimitOptions limits, int count)
    {
        if (count > limits.Services)
            throw Refusal.TooMany("services", limits.Services, nameof(limits.Services));
    }

    /// <summary>
    /// A target that is past a limit, since that was lowered, may still change in ways that do not add to it.
    /// </summary>
    /// <returns><paramref name="after"/>.</returns>
    public static Draft RequireRoom(this LimitOptions limits, Draft before, Draft after)
    {
        if (after.Services.Count > before.Services.Count)
            limits.RequireServiceCount(after.Services.Count);
        if (after.Contracts.Count > Math.Max(before.Contracts.Count, limits.Contracts))
            throw Refusal.TooMany("contracts in a target", limits.Contracts, nameof(limits.Contracts));
        if (SizeWithMetadata(after) is var size && size > SizeWithMetadata(before))
            limits.RequireTargetSize(size);

        var (sdl, contracts) = (SizeOf(after.Texts), after.Contracts.Count);
        return
            sdl * contracts <= limits.ContractBytes || sdl * contracts <= SizeOf(before.Texts) * before.Contracts.Count
            ? after
            : throw Refusal.TooLarge(
                $"The SDL of {sdl} bytes, counted once for each of {contracts} contracts,",
                limits.ContractBytes,
                nameof(limits.ContractBytes),
                "Keep fewer contracts in this target"
            );
    }

    private static long SizeWithMetadata(Draft draft) =>
        SizeOf(draft.Services.Values.SelectMany(service => new[] { service.Sdl, service.Metadata }));
}
