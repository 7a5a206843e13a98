using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Printing;

/// <summary>
/// Puts every level in one order, so that the print of a schema does not depend on how it was laid out. List values
/// keep theirs.
/// </summary>
internal static class SchemaSorter
{
    private static readonly StringComparer Ordinal = StringComparer.Ordinal;

    public static SchemaModel Sort(SchemaModel schema) =>
        new(Sort(schema.Definition), ByName(schema.Directives, Sort), ByName(schema.Types, Sort));

    /// <summary>
    /// Extensions stay apart, since Federation gives them a meaning. They follow their definition, in the order of
    /// their text.
    /// </summary>
    public static SchemaDocument Sort(SchemaDocument document) =>
        new(
            [
                .. document
                    .SchemaBlocks.Select(Sort)
                    .OrderBy(block => block.IsExtension)
                    .ThenBy(block => SchemaPrinter.Print(new SchemaDocument([block], [], [])), Ordinal),
            ],
            ByName(document.Directives, Sort),
            [
                .. document
                    .Types.Select(Sort)
                    .OrderBy(type => type.Name, Ordinal)
                    .ThenBy(
                        type => type.IsExtension ? SchemaPrinter.Print(new SchemaDocument([], [], [type])) : "",
                        Ordinal
                    ),
            ]
        );

    public static ImmutableArray<Directive> Sort(ImmutableArray<Directive> directives) =>
        directives.IsEmpty
            ? directives
            :
            [
                .. directives
                    .Select(directive => directive with { Arguments = Sort(directive.Arguments) })
                    .OrderBy(ValuePrinter.Print, Ordinal),
            ];

    private static SchemaBlock Sort(SchemaBlock block) =>
        block with
        {
            Roots = [.. block.Roots.OrderBy(root => root.Operation)],
            Directives = Sort(block.Directives),
        };

    private static DirectiveDefinition Sort(DirectiveDefinition directive) =>
        directive with
        {
            Arguments = ByName(directive.Arguments, Sort),
        };

    private static TypeDefinition Sort(TypeDefinition type) =>
        type with
        {
            Directives = Sort(type.Directives),
            Interfaces = type.Interfaces.Sort(Ordinal),
            UnionMembers = type.UnionMembers.Sort(Ordinal),
            Fields = ByName(type.Fields, field =>
                field with
                {
                    Arguments = ByName(field.Arguments, Sort),
                    Directives = Sort(field.Directives),
                }
            ),
            InputFields = ByName(type.InputFields, Sort),
            EnumValues = ByName(type.EnumValues, value => value with { Directives = Sort(value.Directives) }),
        };

    private static InputValueDefinition Sort(InputValueDefinition input) =>
        input with
        {
            DefaultValue = input.DefaultValue is null ? null : Sort(input.DefaultValue),
            Directives = Sort(input.Directives),
        };

    private static Value Sort(Value value) =>
        value switch
        {
            ListValue list => new ListValue([.. list.Items.Select(Sort)]),
            ObjectValue input => new ObjectValue(Sort(input.Fields)),
            _ => value,
        };

    private static ImmutableArray<NamedValue> Sort(ImmutableArray<NamedValue> values) =>
        [.. values.Select(named => named with { Value = Sort(named.Value) }).OrderBy(named => named.Name, Ordinal)];

    private static ImmutableArray<T> ByName<T>(ImmutableArray<T> elements, Func<T, T> sortInside)
        where T : Element =>
        elements.IsEmpty ? elements : [.. elements.Select(sortInside).OrderBy(element => element.Name, Ordinal)];
}
