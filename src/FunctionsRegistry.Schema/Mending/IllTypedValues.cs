using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Schema.Mending;

/// <summary>
/// Mends the default values and directive arguments that do not fit their types, which graphql-js 16 passes over.
/// Each is respelled or left out. None stays as it is, since a contract finds hidden values only in a well-typed
/// literal.
/// </summary>
internal sealed class IllTypedValues
{
    /// <summary>
    /// Leaving a default out can make its field required, and so spoil another default. A longer chain is refused.
    /// </summary>
    private const int MostRounds = 10;

    private readonly SchemaModel schema;
    private readonly IReadOnlySet<string> marks;
    private readonly DiagnosticBag warnings;
    private readonly MemberIndex members = new();
    private readonly LiteralChecker literals;
    private readonly Respelling defaults;
    private readonly Respelling arguments;
    private bool hasLeftOutDefault;

    private IllTypedValues(SchemaModel schema, IReadOnlySet<string> marks, DiagnosticBag warnings)
    {
        (this.schema, this.marks, this.warnings) = (schema, marks, warnings);
        literals = new LiteralChecker(schema, members);
        defaults = new Respelling(schema, members, literals);
        arguments = new Respelling(schema, members, literals) { QuotesWords = true };
    }

    public static SchemaModel Mend(SchemaModel schema, IReadOnlySet<string> marks, DiagnosticBag warnings)
    {
        for (var count = 0; count < MostRounds; count++)
        {
            var round = new IllTypedValues(schema, marks, warnings);
            schema = new SchemaModel(
                (SchemaBlock)round.Mend(new Site(schema.Definition)),
                round.MendAll(schema.Directives, parent: null),
                round.MendAll(schema.Types, parent: null)
            );
            if (!round.hasLeftOutDefault)
                break;
        }

        return schema;
    }

    private ImmutableArray<T> MendAll<T>(ImmutableArray<T> elements, Site? parent)
        where T : Element =>
        elements.IsEmpty
            ? elements
            : [.. elements.Select(element => (T)Mend(parent?.Child(element) ?? new Site(element)))];

    private Element Mend(Site site)
    {
        var element = site.Element switch
        {
            TypeDefinition type => type with
            {
                Fields = MendAll(type.Fields, site),
                InputFields = MendAll(type.InputFields, site),
                EnumValues = MendAll(type.EnumValues, site),
            },
            FieldDefinition field => field with { Arguments = MendAll(field.Arguments, site) },
            DirectiveDefinition directive => directive with { Arguments = MendAll(directive.Arguments, site) },
            InputValueDefinition { DefaultValue: { } value } input => input with
            {
                DefaultValue = MendDefault(value, input, site),
            },
            var other => other,
        };
        return element.Directives.IsEmpty
            ? element
            : element with
            {
                Directives =
                [
                    .. element.Directives.Select(applied => MendDirective(applied, site)).OfType<Directive>(),
                ],
            };
    }

    private Value? MendDefault(Value value, InputValueDefinition input, Site site)
    {
        if (FindMendableFault(value, input.Type) is not { } fault)
            return value;

        // A field of a @oneOf input can have no default, however it is spelled.
        var respelled = site.Parent?.HasDirective("oneOf") is true ? null : defaults.Find(value, input.Type);
        if (respelled is null && site.Parent is DirectiveDefinition owner && marks.Contains(owner.Name))
            return value;

        hasLeftOutDefault |= respelled is null;
        var outcome =
            respelled is not null ? $"It is read as `{Wording.Excerpt(respelled)}`"
            : input.Type.IsNonNull ? $"It is left out, which makes `{input.Name}` required"
            : "It is left out";
        var message = $"The default value of `{site.Coordinate}` is not valid: {fault}. {outcome}.";
        warnings.Add(MendingCodes.DefaultValue, site.Coordinate, input.Position, message);
        return respelled;
    }

    /// <returns>
    /// Null when the directive cannot stay. A fault that is not mended is left for the validator to refuse.
    /// </returns>
    private Directive? MendDirective(Directive applied, Site site)
    {
        if (BuiltIns.IsDirective(applied.Name) || schema.FindDirective(applied.Name) is not { } definition)
            return applied;

        var isMark = marks.Contains(applied.Name);
        if (ReferenceEquals(site.Parent, definition) && !isMark)
        {
            Warn("it stands in its own definition", "It is left out");
            return null;
        }

        var kept = ImmutableArray.CreateBuilder<NamedValue>();
        foreach (var given in applied.Arguments)
        {
            if (
                members.Find(definition.Arguments, given.Name) is not { } argument
                || FindMendableFault(given.Value, argument.Type) is not { } fault
            )
            {
                kept.Add(given);
            }
            else if (arguments.Find(given.Value, argument.Type) is { } respelled)
            {
                Warn($"in `{given.Name}`, {fault}", $"It is read as `{Wording.Excerpt(respelled)}`");
                kept.Add(given with { Value = respelled });
            }
            else if (isMark)
            {
                kept.Add(given);
            }
            else
            {
                // Without the argument, its default would apply and say something that the schema does not.
                var canStay = argument is { Type.IsNonNull: false, DefaultValue: null };
                Warn(
                    $"in `{given.Name}`, {fault}",
                    canStay ? "That argument is left out" : "The directive is left out"
                );
                if (!canStay)
                    return null;
            }
        }

        return applied with
        {
            Arguments = kept.DrainToImmutable(),
        };

        void Warn(string fault, string outcome) =>
            warnings.Add(
                MendingCodes.Directive,
                site.Coordinate,
                applied.Position,
                $"`@{applied.Name}` on `{site.Coordinate}` is not valid: {fault}. {outcome}."
            );
    }

    /// <summary>A field that is given twice is a contradiction, which graphql-js refuses too.</summary>
    private string? FindMendableFault(Value value, TypeReference type) =>
        literals.FindFault(value, type) is { } fault && LiteralChecker.FindRepeatedField(value) is null ? fault : null;
}
