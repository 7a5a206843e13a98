using System.Text;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Printing;

/// <summary>Writes SDL in the order that it is given. The same model always prints the same bytes.</summary>
internal static class SchemaPrinter
{
    private const string Indent = "  ";

    public static string Print(SchemaModel schema) =>
        Print(new SchemaDocument(NeedsSchemaBlock(schema) ? [schema.Definition] : [], schema.Directives, schema.Types));

    public static string Print(SchemaDocument document)
    {
        var (whole, text) = (new LongText(), new StringBuilder());
        var separator = "";
        foreach (var definition in document.SchemaBlocks.Concat<Element>(document.Directives).Concat(document.Types))
        {
            text.Append(separator).AppendDescription(definition.Description, "");
            if (definition is TypeDefinition type)
                text.AppendTypeDefinition(type);
            else if (definition is DirectiveDefinition directive)
                text.AppendDirectiveDefinition(directive);
            else
                text.AppendSchemaBlock((SchemaBlock)definition);
            whole.Take(text);
            separator = "\n";
        }

        return whole.Finish();
    }

    /// <summary>
    /// Without the block, a reader takes the types named Query, Mutation and Subscription for the roots.
    /// </summary>
    private static bool NeedsSchemaBlock(SchemaModel schema) =>
        schema.Definition.Description is not null
        || !schema.Definition.Directives.IsEmpty
        || Keywords.Operations.Any(operation =>
            schema.Root(operation)?.Name != schema.FindType(operation.DefaultRootName())?.Name
        );

    private static void AppendSchemaBlock(this StringBuilder text, SchemaBlock block)
    {
        text.Append(block.IsExtension || block.Roots.IsEmpty ? "extend schema" : "schema").AppendDirectives(block);
        if (!block.Roots.IsEmpty)
        {
            text.Append(" {\n");
            foreach (var root in block.Roots)
                text.Append(Indent).Append(root.Operation.Keyword()).Append(": ").Append(root.TypeName).Append('\n');
            text.Append('}');
        }

        text.Append('\n');
    }

    private static void AppendDirectiveDefinition(this StringBuilder text, DirectiveDefinition directive) =>
        text.Append("directive @")
            .Append(directive.Name)
            .AppendArguments(directive.Arguments, "")
            .Append(directive.IsRepeatable ? " repeatable on " : " on ")
            .AppendJoin(" | ", directive.Locations.Names())
            .Append('\n');

    private static void AppendTypeDefinition(this StringBuilder text, TypeDefinition type)
    {
        text.Append(type.IsExtension ? "extend " : "").Append(type.Kind.Keyword()).Append(' ').Append(type.Name);
        if (!type.Interfaces.IsEmpty)
            text.Append(" implements ").AppendJoin(" & ", type.Interfaces.AsSpan());
        text.AppendDirectives(type);
        if (!type.UnionMembers.IsEmpty)
            text.Append(" = ").AppendJoin(" | ", type.UnionMembers.AsSpan());
        text.AppendBody(type.Fields).AppendBody(type.InputFields).AppendBody(type.EnumValues).Append('\n');
    }

    private static StringBuilder AppendBody<T>(this StringBuilder text, ImmutableArray<T> members)
        where T : Element => members.IsEmpty ? text : text.Append(" {\n").AppendLines(members, Indent).Append('}');

    private static StringBuilder AppendLines<T>(this StringBuilder text, ImmutableArray<T> members, string indent)
        where T : Element
    {
        for (var i = 0; i < members.Length; i++)
        {
            if (i > 0 && members[i].Description is not null)
                text.Append('\n');
            text.AppendDescription(members[i].Description, indent).Append(indent).AppendMember(members[i]).Append('\n');
        }

        return text;
    }

    private static StringBuilder AppendMember(this StringBuilder text, Element member)
    {
        text.Append(member.Name);
        if (member is FieldDefinition field)
        {
            text.AppendArguments(field.Arguments, Indent).Append(": ").AppendType(field.Type);
        }
        else if (member is InputValueDefinition input)
        {
            text.Append(": ").AppendType(input.Type);
            if (input.DefaultValue is not null)
                text.Append(" = ").AppendValue(input.DefaultValue);
        }

        return text.AppendDirectives(member);
    }

    private static StringBuilder AppendArguments(
        this StringBuilder text,
        ImmutableArray<InputValueDefinition> arguments,
        string indent
    )
    {
        if (arguments.IsEmpty)
            return text;
        if (arguments.Any(argument => argument.Description is not null))
            return text.Append("(\n").AppendLines(arguments, indent + Indent).Append(indent).Append(')');

        for (var i = 0; i < arguments.Length; i++)
            text.Append(i == 0 ? "(" : ", ").AppendMember(arguments[i]);
        return text.Append(')');
    }

    private static StringBuilder AppendDirectives(this StringBuilder text, Element element)
    {
        foreach (var directive in element.Directives)
            text.Append(' ').AppendDirective(directive);
        return text;
    }
}
