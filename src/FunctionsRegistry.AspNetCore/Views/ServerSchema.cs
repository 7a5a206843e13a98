using System.Text.Json;
using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Engine.Rules;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Mending;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore.Views;

/// <summary>The server's whole schema, and the ways of cutting a view from it.</summary>
internal sealed class ServerSchema
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerOptions.Web)
    {
        AllowDuplicateProperties = false,
    };

    private readonly SchemaDocument document;
    private readonly ElementTable table;
    private readonly Dictionary<string, Dictionary<string, object?>> metadata;
    private readonly ILogger logger;

    public ServerSchema(string sdl, Dictionary<string, Dictionary<string, object?>> metadata, ILogger logger)
    {
        (this.metadata, this.logger) = (metadata, logger);
        document = Require(SchemaParser.Parse(sdl), "The server's schema cannot be read");

        // Which marks may go undeclared depends on the contract, so the schema is validated when each view is cut.
        table = new ElementTable(
            SchemaMender.MergeKeepingDirectives(MarkDeclarations.AddMissing(document, FilterDirectives.All))
        );
        if (metadata.Keys.FirstOrDefault(coordinate => !HasExactly(coordinate)) is { } unknown)
            throw new ViewException(
                $"Metadata is set on `{unknown}`, which the schema does not have. "
                    + "Write `Type`, `Type.member` or `Type.field(argument:)`."
            );
    }

    public SchemaModel Model => table.Schema;

    public Element? Find(string coordinate) =>
        table.Find(coordinate) is not ElementTable.None and var id ? table[id] : null;

    public IReadOnlyDictionary<string, object?> MetadataOf(string coordinate) =>
        metadata.TryGetValue(coordinate, out var values) ? values : ImmutableDictionary<string, object?>.Empty;

    /// <param name="definition">Null for the whole schema.</param>
    public ContractView Cut(ContractDefinition? definition)
    {
        var source = Require(
            ContractSource.ForSingle(document, definition is null ? [] : [definition]),
            "The server's schema is not valid"
        );
        var built = ContractEngine.Build(source, definition ?? new ContractDefinition());
        if (!built.Succeeded)
            throw new ViewException("The contract does not build", built.Errors);

        // Some servers print their schema without its applied directives. A contract would then show what they hide.
        if (definition is not null && MarkAudit.HasLostMarks(source, definition))
        {
            throw new ViewException(
                "The contract's marks are on nothing. Check that the server's SDL has its applied directives",
                built.Warnings.RemoveAll(warning => warning.Code != ContractCodes.UnusedMark)
            );
        }

        foreach (var warning in definition is null ? source.Warnings : [.. source.Warnings, .. built.Warnings])
            logger.ContractWarning(warning.Code, warning.Message);
        return ContractView.Of(built, definition);
    }

    /// <summary>Reads a contract's SDL, a definition, or a view that the registry saved.</summary>
    public ContractView Read(string text)
    {
        if (!text.AsSpan().TrimStart().StartsWith('{'))
        {
            var source = Require(
                SchemaParser.Parse(text).Then(contract => ContractSource.ForSingle(contract)),
                "The contract's SDL is not valid"
            );
            return Adopt(ContractView.Of(source.Api));
        }

        try
        {
            return JsonElement.Parse(text).TryGetProperty("format", out _)
                ? Adopt(ContractView.Load(text))
                : Cut(JsonSerializer.Deserialize<ContractDefinition>(text, Strict));
        }
        catch (JsonException error)
        {
            throw new ViewException($"The contract's JSON cannot be read: {error.Message}");
        }
    }

    /// <summary>Hides more of a view, and with it whatever needs that or is reached only through it.</summary>
    public ContractView Narrow(ContractView view, Func<SchemaElement, bool> hides)
    {
        var verdicts = new Dictionary<string, bool>();
        var executable = Narrow(view.Executable);
        return WithWhatIsHidden(
            view with
            {
                Executable = executable,
                Listed = view.Listed == view.Executable ? executable : Narrow(view.Listed),
                Restricted = RestrictedAfterNarrowing(view, executable),
            }
        );

        SchemaModel Narrow(SchemaModel schema)
        {
            var source = ContractSource.ForValid(schema, []);
            var built = ContractEngine.Build(
                source,
                new ContractDefinition { Cascade = true, RemoveUnreachableTypes = true },
                id => Hides(new ElementHandle(source.Table, id))
            );
            return built.Schema ?? throw new ViewException("The view's predicates leave no valid schema", built.Errors);
        }

        // Each element is asked about once, so that what is listed is always part of what is executable.
        bool Hides(ElementHandle handle)
        {
            if (!SchemaElement.IsAskedAbout(handle))
                return false;
            var element = new SchemaElement(handle, this);
            return verdicts.TryGetValue(element.Coordinate, out var verdict)
                ? verdict
                : verdicts[element.Coordinate] = hides(element);
        }
    }

    private static ImmutableArray<string> RestrictedAfterNarrowing(ContractView view, SchemaModel narrowed)
    {
        if (view.Restricted.IsEmpty)
            return [];

        ElementTable before = new(view.Executable),
            after = new(narrowed);
        var restricted = view.Restricted.Select(before.Find).ToHashSet();
        var heirs = Enumerable
            .Range(0, before.Count)
            .Where(id =>
                before.InheritsRestriction(id, restricted.Contains, isHidden: promised =>
                    after.Find(before.CoordinateOf(promised)) == ElementTable.None
                )
            );
        return [.. view.Restricted.Union(heirs.Select(before.CoordinateOf))];
    }

    /// <summary>
    /// A view that was cut elsewhere may still have the fields for a gateway, which any cut takes out.
    /// </summary>
    private ContractView Adopt(ContractView view) =>
        SubgraphElements.In(new ElementTable(view.Executable)).Count > 0
            ? Narrow(view, _ => false)
            : WithWhatIsHidden(view);

    private ContractView WithWhatIsHidden(ContractView view) =>
        view with
        {
            HiddenNames = [.. view.HiddenNames.Union(HiddenNames.Between(Model, view.Listed))],
            PartlyHiddenTypes =
            [
                .. view.PartlyHiddenTypes.Union(ContractView.FindPartlyHiddenTypes(Model, view.Executable)),
            ],
        };

    private static T Require<T>(Result<T> result, string what)
        where T : class => result.Value ?? throw new ViewException(what, result.Errors);

    /// <summary>Whether the schema has an element whose coordinate is spelled in just this way.</summary>
    private bool HasExactly(string coordinate)
    {
        var id = table.Find(coordinate);
        return id != ElementTable.None && table.CoordinateOf(id) == coordinate;
    }
}
