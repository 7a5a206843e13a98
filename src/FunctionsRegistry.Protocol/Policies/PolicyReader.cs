using System.Text.Json;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Schema.Linting;

namespace FunctionsRegistry.Protocol.Policies;

/// <summary>Reads a policy that a person wrote. A word that it does not know is refused with the nearest one that it does.</summary>
internal static class PolicyReader
{
    private const int MostListedItems = 1000;
    private const int LongestItem = 1000;

    public static Policy Read(string json)
    {
        // An unset shell variable must not switch a policy off.
        if (string.IsNullOrWhiteSpace(json))
            throw Refusal.InvalidField("The body is empty. Send a policy, or `{}` for none.");

        using var document = ApiJson.Parse(json);
        var fields = FieldsOf(
            document.RootElement,
            "A policy",
            "exposure",
            "dangerous",
            "promotionUrls",
            "lint",
            "usage"
        );
        return new Policy(
            Choice<Gate>(fields.GetValueOrDefault("exposure"), "exposure"),
            Choice<Gate>(fields.GetValueOrDefault("dangerous"), "dangerous"),
            Choice<PromotionUrls>(fields.GetValueOrDefault("promotionUrls"), "promotionUrls"),
            fields.TryGetValue("lint", out var lint) ? ReadLint(lint) : null,
            fields.TryGetValue("usage", out var usage) ? ReadUsage(usage) : null
        );
    }

    /// <summary>Holds a policy that was put together elsewhere to the same rules.</summary>
    public static Policy Checked(Policy policy) => Read(JsonSerializer.Serialize(policy, ApiJson.Options));

    /// <summary>The member of an enum that a word names.</summary>
    public static T Choice<T>(string word, string field)
        where T : struct, Enum =>
        Enum.Parse<T>(Known(word, [.. EnumNames.Of(typeof(T))], $"a value of {Names.Quote(field)}"), ignoreCase: true);

    public static string LintRule(string name) => Known(name, [.. LintRules.Names], "a lint rule");

    public static string Pattern(string pattern) =>
        CoordinatePattern.Fault(pattern) is { } fault
            ? throw Refusal.InvalidField($"In `lint.ignore`: {fault}")
            : pattern;

    private static LintSettings ReadLint(JsonElement json)
    {
        var fields = FieldsOf(json, "`lint`", "rules", "ignore", "allowedTags");
        var ignore = Texts(fields.GetValueOrDefault("ignore"), "lint.ignore");
        foreach (var pattern in ignore ?? [])
            Pattern(pattern);

        var rules = fields.TryGetValue("rules", out var levels)
            ? PropertiesOf(levels, "`lint.rules`")
                .ToImmutableSortedDictionary(
                    rule => LintRule(rule.Name),
                    rule => Choice<LintLevel>(rule.Value, rule.Name),
                    StringComparer.Ordinal
                )
            : null;
        return new LintSettings(rules, ignore, Texts(fields.GetValueOrDefault("allowedTags"), "lint.allowedTags"));
    }

    private static UsageSettings ReadUsage(JsonElement json)
    {
        var fields = FieldsOf(json, "`usage`", "days", "minDays", "minRequests", "targets", "excludeClients");
        var targets = Texts(fields.GetValueOrDefault("targets"), "usage.targets");
        if (targets is { Length: 0 or > UsageSettings.MostTargets })
            throw Refusal.InvalidField(
                $"`usage.targets` must name 1 to {UsageSettings.MostTargets} targets. Leave it out for the target itself."
            );

        var usual = new UsageSettings();
        return new UsageSettings(
            Number("days", 1, UsageSettings.RetentionDays) ?? usual.Days,
            Number("minDays", 0, UsageSettings.RetentionDays) ?? usual.MinDays,
            Number("minRequests", 1, int.MaxValue) ?? usual.MinRequests,
            targets?.Select(name => Names.Target(name)).Distinct().ToImmutableArray(),
            Texts(fields.GetValueOrDefault("excludeClients"), "usage.excludeClients")
        );

        int? Number(string name, int least, int most)
        {
            if (!fields.TryGetValue(name, out var value))
                return null;
            return
                value.ValueKind == JsonValueKind.Number
                && value.TryGetInt32(out var number)
                && number >= least
                && number <= most
                ? number
                : throw Refusal.InvalidField($"`usage.{name}` must be a whole number from {least} to {most}.");
        }
    }

    private static T Choice<T>(JsonElement json, string field)
        where T : struct, Enum =>
        json.ValueKind switch
        {
            JsonValueKind.Undefined => default,
            JsonValueKind.String => Choice<T>(TextOf(json), field),
            _ => throw Refusal.InvalidField($"{Names.Quote(field)} must be one of {Listed(EnumNames.Of(typeof(T)))}."),
        };

    private static ImmutableArray<string>? Texts(JsonElement json, string field)
    {
        if (json.ValueKind == JsonValueKind.Undefined)
            return null;
        var isListOfTexts =
            json.ValueKind == JsonValueKind.Array
            && json.GetArrayLength() <= MostListedItems
            && json.EnumerateArray()
                .All(item => item.ValueKind == JsonValueKind.String && TextOf(item).Length is > 0 and <= LongestItem);
        return isListOfTexts
            ? [.. json.EnumerateArray().Select(TextOf)]
            : throw Refusal.InvalidField(
                $"`{field}` must be an array of at most {MostListedItems} strings, each of 1 to {LongestItem} characters."
            );
    }

    private static string TextOf(JsonElement json) => ApiJson.Read<string>(json);

    private static Dictionary<string, JsonElement> FieldsOf(JsonElement json, string owner, params string[] known) =>
        PropertiesOf(json, owner).ToDictionary(field => Known(field.Name, known, "a field here"), field => field.Value);

    /// <summary>A field that is null counts as left out.</summary>
    private static IEnumerable<JsonProperty> PropertiesOf(JsonElement json, string owner) =>
        json.ValueKind == JsonValueKind.Object
            ? json.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null)
            : throw Refusal.InvalidField($"{owner} must be a JSON object.");

    private static string Known(string word, string[] known, string what)
    {
        if (known.Contains(word))
            return word;
        var others = known.Length <= 5 ? $" The choices are {Listed(known)}." : "";
        throw Refusal.InvalidField(
            $"{Names.Quote(word)} is not {what}. Did you mean `{Spelling.Nearest(word, known)}`?{others}"
        );
    }

    private static string Listed(IEnumerable<string> words) => string.Join(", ", words.Select(Names.Quote));
}
