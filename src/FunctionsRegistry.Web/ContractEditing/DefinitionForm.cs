using FunctionsRegistry.Contracts;
using FunctionsRegistry.Web.Hosting;

namespace FunctionsRegistry.Web.ContractEditing;

/// <summary>Reads the editor's fields as a definition.</summary>
internal static class DefinitionForm
{
    public const string Include = "include";
    public const string Exclude = "exclude";
    public const string Restrict = "restrict";

    /// <summary>
    /// A tag is any string, so it travels escaped in a field's value, and the field's name is only a number.
    /// </summary>
    public const string TagField = "tag-";

    public static string TagValue(string use, string tag) => $"{use}:{Uri.EscapeDataString(tag)}";

    public static ContractDefinition Read(PostedForm form, ContractDefinition saved)
    {
        var rules = form.Choice<ContractRules>("rules") ?? ContractRules.Tags;
        var restriction = new Restriction
        {
            Tags = Tags(form, Restrict, saved.Restricted?.Tags ?? []),
            Directives = Directives(form, "restrictedDirectives", null) ?? [],
            Message = form.Text("restrictedMessage"),
        };

        // The editor hides the fields that the chosen rules have no use for, so what they hold must not count.
        return saved with
        {
            Rules = rules,
            IncludeTags = rules == ContractRules.Tags ? Tags(form, Include, saved.IncludeTags) : [],
            ExcludeTags = rules == ContractRules.Tags ? Tags(form, Exclude, saved.ExcludeTags) : [],
            ShowDirectives = rules == ContractRules.Tags ? null : Directives(form, "showDirectives", null),
            HideDirectives = Directives(form, "hideDirectives", rules == saved.Rules ? saved.HideDirectives : null),
            UnlistedDirectives = Directives(
                form,
                "unlistedDirectives",
                rules == saved.Rules ? saved.UnlistedDirectives : null
            ),
            HideOperations = InOrderOf(saved.HideOperations, form.Choices<HiddenOperation>("hideOperations")),
            InheritArguments = form.Has("inheritArguments"),
            Cascade = bool.TryParse(form.Text("cascade"), out var cascades) ? cascades : null,
            RemoveUnreachableTypes = form.Has("removeUnreachableTypes"),
            Restricted = restriction is { Tags.Count: 0, Directives.Count: 0 } ? null : restriction,
            Introspection = new IntrospectionAccess
            {
                Schema = form.Has("introspectSchema"),
                Type = form.Has("introspectType"),
            },
            Anonymous = form.Has("anonymous"),
            PersistedDocumentsOnly = form.Has("persistedDocumentsOnly"),
        };
    }

    private static List<string> Tags(PostedForm form, string use, IReadOnlyList<string> saved)
    {
        var prefix = TagValue(use, "");
        var chosen = form.AllStartingWith(TagField)
            .Where(value => value.StartsWith(prefix, StringComparison.Ordinal))
            .Select(value => Uri.UnescapeDataString(value[prefix.Length..]))
            .Concat(form.List($"{use}More"))
            .ToList();
        return InOrderOf(saved, chosen);
    }

    /// <summary>What was there keeps its order, so that saving an untouched form changes nothing.</summary>
    private static List<T> InOrderOf<T>(IReadOnlyList<T> saved, IReadOnlyList<T> chosen) =>
        [.. saved.Intersect(chosen).Union(chosen)];

    /// <summary>
    /// A blank field leaves the choice to the rules, unless it is blank because the definition names none on purpose.
    /// </summary>
    private static IReadOnlyList<string>? Directives(PostedForm form, string field, IReadOnlyList<string>? saved) =>
        form.List(field) is { IsEmpty: false } names ? [.. names.Select(name => name.TrimStart('@'))]
        : saved is [] ? saved
        : null;
}
