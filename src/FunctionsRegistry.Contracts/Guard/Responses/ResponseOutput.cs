using System.Text.Json.Nodes;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>
/// A response being written: its data so far, the path to the current value, and the guard's own errors.
/// </summary>
internal sealed class ResponseOutput(int capacity, bool propagatesNulls)
{
    private readonly List<(string? Key, int Index)> path = [];

    public JsonBuffer Json { get; } = new(capacity);

    public List<JsonObject> Errors { get; } = [];

    /// <summary>Where a value was left out, each as the JSON of its path.</summary>
    public HashSet<string> WithheldPaths { get; } = [];

    public void EnterField(string key)
    {
        path.Add((key, 0));
        Json.AppendKey(key);
    }

    public void Leave() => path.RemoveAt(path.Count - 1);

    /// <returns>False as soon as an item fails its list.</returns>
    public bool WriteList<T>(IEnumerable<T> items, Func<T, bool> writeItem)
    {
        Json.Append("["u8);
        var index = 0;
        foreach (var item in items)
        {
            path.Add((null, index++));
            Json.AppendSeparator();
            var isComplete = writeItem(item);
            Leave();
            if (!isComplete)
                return false;
        }

        Json.Append("]"u8);
        return true;
    }

    /// <summary>Takes back what was written from there on.</summary>
    public void WriteNullAt(int start)
    {
        Json.Length = start;
        Json.Append("null"u8);
    }

    /// <summary>One error for every cause, so that a hidden value cannot be told from a broken one.</summary>
    /// <returns>False, for the caller to pass on.</returns>
    public bool Withhold(FieldGroup field)
    {
        var where = new JsonArray([.. path.Select(step => step.Key is null ? (JsonNode)step.Index : step.Key)]);
        WithheldPaths.Add(where.ToJsonString());
        if (Errors.Count < DiagnosticBag.Capacity)
            Errors.Add(
                GuardResponse.Error(
                    GuardCodes.ValueUnavailable,
                    "The server has no value for this field that fits its type.",
                    field.First.Position,
                    where
                )
            );
        return false;
    }

    /// <summary>
    /// Ends a value. One that could not be written becomes null or, where null is not allowed, fails its parent.
    /// </summary>
    public bool Settle(bool isWritten, TypeReference type, int start)
    {
        if (!isWritten)
            WriteNullAt(start);
        return isWritten || !type.IsNonNull || !propagatesNulls;
    }
}
