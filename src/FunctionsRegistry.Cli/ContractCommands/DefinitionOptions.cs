using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Cli.ContractCommands;

/// <summary>
/// A contract's definition, from a JSON file, from flags, or from both. A flag adds to the file's list, and replaces
/// its other values.
/// </summary>
internal sealed class DefinitionOptions
{
    private readonly Option<string?> file = new("--definition", "-d")
    {
        Description = "A JSON file with the definition; - for standard input.",
        HelpName = "FILE",
    };
    private readonly Option<string?> rules = new Option<string?>("--rules")
    {
        Description = "How the schema marks what is shown. Default: tags.",
    }.AcceptOnlyFromAmong("tags", "public", "expose");
    private readonly Option<string[]> includeTags = CommonOptions.List(
        "--include-tag",
        "TAG",
        "Show only what has one of these tags."
    );
    private readonly Option<string[]> excludeTags = CommonOptions.List(
        "--exclude-tag",
        "TAG",
        "Hide what has one of these tags."
    );
    private readonly Option<string[]> showDirectives = CommonOptions.List(
        "--show-directive",
        "NAME",
        "Directives that show an element, instead of the rules' own."
    );
    private readonly Option<string[]> hideDirectives = CommonOptions.List(
        "--hide-directive",
        "NAME",
        "Directives that hide an element, instead of the rules' own."
    );
    private readonly Option<string[]> unlistedDirectives = CommonOptions.List(
        "--unlisted-directive",
        "NAME",
        "Directives that keep a root field usable but unlisted."
    );
    private readonly Option<string[]> hideOperations = CommonOptions.List(
        "--hide-operation",
        "mutation|subscription",
        "Leave out a whole kind of operation."
    );
    private readonly Option<bool?> inheritArguments = Switch(
        "--inherit-arguments",
        "Under an allow-list, unmarked optional arguments follow their field."
    );
    private readonly Option<bool?> cascade = Switch(
        "--cascade",
        "Also hide what needs a hidden element. `--cascade false` fails instead."
    );
    private readonly Option<bool?> removeUnreachable = Switch(
        "--remove-unreachable-types",
        "Hide the types that no root reaches."
    );
    private readonly Option<string[]> restrictedTags = CommonOptions.List(
        "--restricted-tag",
        "TAG",
        "Show what has one of these tags, but refuse its use."
    );
    private readonly Option<string[]> restrictedDirectives = CommonOptions.List(
        "--restricted-directive",
        "NAME",
        "The same, by directive."
    );
    private readonly Option<string?> restrictedMessage = new("--restricted-message")
    {
        Description = "What that refusal says.",
        HelpName = "TEXT",
    };
    private readonly Option<bool?> schemaIntrospection = Switch(
        "--schema-introspection",
        "`--schema-introspection false`: the guard refuses __schema."
    );
    private readonly Option<bool?> typeIntrospection = Switch(
        "--type-introspection",
        "`--type-introspection false`: the guard refuses __type."
    );
    private readonly Option<bool?> anonymous = Switch("--anonymous", "The contract's GraphQL endpoint needs no token.");
    private readonly Option<bool?> persistedOnly = Switch(
        "--persisted-documents-only",
        "The guard runs persisted documents only."
    );

    public void AddTo(Command command)
    {
        Option[] options =
        [
            file,
            rules,
            includeTags,
            excludeTags,
            showDirectives,
            hideDirectives,
            unlistedDirectives,
            hideOperations,
            inheritArguments,
            cascade,
            removeUnreachable,
            restrictedTags,
            restrictedDirectives,
            restrictedMessage,
            schemaIntrospection,
            typeIntrospection,
            anonymous,
            persistedOnly,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    public async Task<ContractDefinition> ReadAsync(Invocation run)
    {
        var start = run.Get(file) is { } path ? await ReadFileAsync(run, path) : new ContractDefinition();
        var restricted = new Restriction
        {
            Tags = Plus(start.Restricted?.Tags, restrictedTags),
            Directives = Plus(start.Restricted?.Directives, restrictedDirectives),
            Message = run.Get(restrictedMessage) ?? start.Restricted?.Message,
        };
        var definition = start with
        {
            Rules = run.Get(rules) is { } name ? Enum.Parse<ContractRules>(name, ignoreCase: true) : start.Rules,
            IncludeTags = Plus(start.IncludeTags, includeTags),
            ExcludeTags = Plus(start.ExcludeTags, excludeTags),
            ShowDirectives = Plus(start.ShowDirectives, showDirectives),
            HideDirectives = Plus(start.HideDirectives, hideDirectives),
            UnlistedDirectives = Plus(start.UnlistedDirectives, unlistedDirectives),
            HideOperations = [.. start.HideOperations.Union(run.Choices<HiddenOperation>(hideOperations))],
            InheritArguments = run.Get(inheritArguments) ?? start.InheritArguments,
            Cascade = run.Get(cascade) ?? start.Cascade,
            RemoveUnreachableTypes = run.Get(removeUnreachable) ?? start.RemoveUnreachableTypes,
            Restricted = restricted is { Tags: [], Directives: [], Message: null } ? start.Restricted : restricted,
            Introspection = new()
            {
                Schema = run.Get(schemaIntrospection) ?? start.Introspection.Schema,
                Type = run.Get(typeIntrospection) ?? start.Introspection.Type,
            },
            Anonymous = run.Get(anonymous) ?? start.Anonymous,
            PersistedDocumentsOnly = run.Get(persistedOnly) ?? start.PersistedDocumentsOnly,
        };
        return definition.Validate(requireEffect: false) is [var fault, ..]
            ? throw Refusal.BadRequest(fault)
            : definition;

        IReadOnlyList<string>? Plus(IReadOnlyList<string>? names, Option<string[]> option) =>
            run.Items(option) is [_, ..] more ? [.. (names ?? []).Union(more)] : names;
    }

    private static Option<bool?> Switch(string name, string description) => new(name) { Description = description };

    /// <summary>
    /// What <c>contract show --format json</c> adds is passed over, so that its output can be edited and used.
    /// </summary>
    private static async Task<ContractDefinition> ReadFileAsync(Invocation run, string path)
    {
        var json = await run.ReadJsonAsync(path);
        try
        {
            return ApiJson.Read<ContractDefinition>(json.GetRawText(), "id", "name", "state", "cdnUrl");
        }
        catch (Refusal refusal)
        {
            throw InputFiles.Fault(path, refusal);
        }
    }
}
