using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// Some libraries print an enum's default in quotes, as in <c>state: State = "OPEN"</c>. Composers take it for the
/// value.
/// </summary>
internal sealed class QuotedEnumDefaults(SchemaDocument document)
{
    private readonly MemberIndex members = new();

    private ILookup<string, TypeDefinition> Blocks => field ??= document.Types.ToLookup(type => type.Name);

    public static SchemaDocument Unquote(SchemaDocument document)
    {
        var rewriter = new SchemaRewriter(new QuotedEnumDefaults(document).Unquote);
        return document with
        {
            Types = rewriter.Rewrite(document.Types),
            Directives = rewriter.Rewrite(document.Directives),
        };
    }

    private Element Unquote(Site site) =>
        site.Element is InputValueDefinition { DefaultValue: StringValue or ListValue or ObjectValue } input
        && !BuiltIns.IsScalar(input.Type.Name)
            ? input with
            {
                DefaultValue = Unquote(input.DefaultValue, input.Type.Name),
            }
            : site.Element;

    private Value Unquote(Value value, string typeName) =>
        value switch
        {
            StringValue quoted when Blocks[typeName].FirstOrDefault()?.Kind == TypeKind.Enum => new EnumValue(
                quoted.Text
            ),
            ListValue list => new ListValue([.. list.Items.Select(item => Unquote(item, typeName))]),
            ObjectValue input => new ObjectValue([
                .. input.Fields.Select(given =>
                    given with
                    {
                        Value = Unquote(given.Value, FieldType(typeName, given.Name)),
                    }
                ),
            ]),
            _ => value,
        };

    private string FieldType(string typeName, string name) =>
        Blocks[typeName]
            .Select(block => members.Find(block.InputFields, name))
            .FirstOrDefault(found => found is not null)
            ?.Type.Name
        ?? "";
}
