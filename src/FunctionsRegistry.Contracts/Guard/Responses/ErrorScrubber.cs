using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts.Views;

namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>
/// Rebuilds the upstream's errors without any hidden name, and with positions in the caller's own text.
/// </summary>
/// <param name="data">The upstream's. Undefined if it refused the request.</param>
internal sealed class ErrorScrubber(AdmittedRequest request, JsonElement data)
{
    private const string PlainMessage = "The server reported an error.";

    private static readonly JsonDocumentOptions UniqueKeys = new() { AllowDuplicateProperties = false };

    private readonly ErrorLocator locator = new(request, data);
    private readonly CallersWords callersWords = new(request.Plan, request.Variables);
    private HashSet<string>? namesInUse;

    private HiddenNames HiddenNames => request.Guard.HiddenNames;

    /// <param name="withheld">
    /// The paths of values that the guard left out. What went wrong inside them is not the caller's to see.
    /// </param>
    public IEnumerable<JsonObject> Scrub(JsonElement errors, HashSet<string> withheld)
    {
        var cutPaths = new HashSet<string>();
        foreach (var error in errors.EnumerateArray())
        {
            var place = locator.Locate(error.Member("path"));
            if (withheld.Count > 0 && IsInside(place.Path, withheld))
                continue;

            if (place.End != PathEnd.Hidden)
                yield return Scrub(error, place);
            else if (cutPaths.Add(place.Path.ToJsonString()))
                yield return GuardResponse.Error(null, PlainMessage, place.Position, place.Path);
        }
    }

    /// <summary>
    /// Servers draw suggestions from their whole schema, which may hold names that the view has never heard of.
    /// </summary>
    private static string? WithoutSuggestion(string? message) =>
        message?.IndexOf(" Did you mean ", StringComparison.Ordinal) is >= 0 and var start ? message[..start] : message;

    private static bool IsInside(JsonArray path, HashSet<string> withheld)
    {
        var text = path.ToJsonString();
        return withheld.Contains(text)
            || Enumerable.Range(0, text.Length).Any(end => text[end] == ',' && withheld.Contains($"{text[..end]}]"));
    }

    private JsonObject Scrub(JsonElement error, ErrorPlace place)
    {
        var message = WithoutSuggestion(error.Member("message").TextOrNull());
        var shown = message is not null && IsSafeMessage(message, place) ? message : PlainMessage;
        var scrubbed =
            place.End == PathEnd.Reached
                ? GuardResponse.Error(null, shown, place.Position, place.Path)
                : GuardResponse.Error(null, shown);

        // Some servers put their own entries beside the message, as AppSync does with `errorType`.
        foreach (var (name, value) in SafeEntries(error, place, except: ["message", "locations", "path", "extensions"]))
            scrubbed[name] = value;
        if (SafeEntries(error.Member("extensions"), place, except: []) is { Count: > 0 } extensions)
            scrubbed["extensions"] = new JsonObject(extensions);
        return scrubbed;
    }

    private OrderedDictionary<string, JsonNode?> SafeEntries(
        JsonElement entries,
        ErrorPlace place,
        ReadOnlySpan<string> except
    )
    {
        var kept = new OrderedDictionary<string, JsonNode?>();
        if (entries.ValueKind != JsonValueKind.Object)
            return kept;

        foreach (var entry in entries.EnumerateObject())
        {
            try
            {
                if (!except.Contains(entry.Name) && IsSafeEntry(entry, place))
                    kept[entry.Name] = JsonNode.Parse(entry.Value.GetRawText(), documentOptions: UniqueKeys);
            }
            catch (Exception error) when (error is InvalidOperationException or JsonException)
            {
                // What cannot be read cannot be checked, so it is left out.
            }
        }

        return kept;
    }

    private bool IsSafeMessage(string message, ErrorPlace place) =>
        HiddenNames.IsEmpty
        || ConventionalErrors.Contains(message)
        || AreKnownToCaller(HiddenNames.FoundIn(message), place);

    private bool IsSafeEntry(JsonProperty entry, ErrorPlace place)
    {
        var texts = entry.Value.Strings();
        if (ConventionalErrors.IsKeyOfCode(entry.Name))
            texts.RemoveAll(ConventionalErrors.Contains);
        else
            texts.Add(entry.Name);
        return texts.TrueForAll(text => WithoutSuggestion(text) == text)
            && (HiddenNames.IsEmpty || AreKnownToCaller(texts.SelectMany(HiddenNames.FoundIn), place));
    }

    private bool AreKnownToCaller(IEnumerable<Mention> mentions, ErrorPlace place)
    {
        return mentions.All(mention => IsKnown(mention.Name) || mention.Words.All(IsKnown));

        bool IsKnown(string word) => IsInUse(word) || MayBeEcho(word, place);
    }

    /// <summary>An unlisted element is no secret to a caller who uses it.</summary>
    private bool IsInUse(string word) =>
        (namesInUse ??= [.. request.Plan.Elements.Select(id => request.Guard.Schema.Table[id].Name)]).Contains(word);

    /// <summary>
    /// If an echo ("no user `salary`") were masked, it would tell the caller that the word is a hidden name. But a
    /// field can echo only what reached it: a word sent elsewhere must not unmask its errors. In a refusal, a path that
    /// is not the operation's leads into a variable.
    /// </summary>
    private bool MayBeEcho(string word, ErrorPlace place) =>
        place.End == PathEnd.None || (place.End == PathEnd.Foreign && data.ValueKind == JsonValueKind.Undefined)
            ? callersWords.AreInRequest(word)
            : place.Fields.Exists(field => callersWords.WereSentTo(field, word));
}
