using System.Text;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Contracts.Guard.Planning;

/// <summary>An operation as the upstream gets it.</summary>
/// <param name="BodyStart">The request's JSON, up to its variables.</param>
/// <param name="Variables">Those that the text still uses.</param>
/// <param name="TypeKey">The response key under which each object of an abstract type says what it is.</param>
internal sealed record ForwardedOperation(
    ReadOnlyMemory<byte> BodyStart,
    ImmutableArray<string> Variables,
    string TypeKey
);

/// <summary>
/// Prints one validated operation from its tree, so that the upstream cannot read anything into it that the guard did
/// not. Meta-fields are left out, since the guard answers them; <c>__typename</c> is added where the guard needs to
/// know a type.
/// </summary>
internal sealed class ForwardPrinter(
    OperationSchema schema,
    IReadOnlyDictionary<string, Fragment> fragments,
    string typeKey
)
{
    private readonly StringBuilder text = new();
    private readonly HashSet<string> variables = [];
    private readonly HashSet<Fragment> spread = [];
    private readonly Queue<Fragment> unprinted = new();

    public static ForwardedOperation Print(
        OperationSchema schema,
        Operation operation,
        IReadOnlyDictionary<string, Fragment> fragments
    )
    {
        var aliases = new HashSet<string>();
        foreach (var definition in fragments.Values.Append<SyntaxNode>(operation))
            CollectKeys(definition, aliases);

        var typeKey = MetaFields.Typename;
        for (var attempt = 1; aliases.Contains(typeKey); attempt++)
            typeKey = $"typename{attempt}";
        return new ForwardPrinter(schema, fragments, typeKey).Print(operation);
    }

    /// <summary>The response keys that stand for anything but <c>__typename</c>.</summary>
    private static void CollectKeys(SyntaxNode node, HashSet<string> keys)
    {
        foreach (var selection in node.Selections)
        {
            if (selection is FieldSelection { Name: not MetaFields.Typename } field)
                keys.Add(field.Key);
            CollectKeys(selection, keys);
        }
    }

    private ForwardedOperation Print(Operation operation)
    {
        AppendDirectives(operation.Directives);
        AppendSelections(operation, schema.Table.Root(operation.Type), needsType: false);
        while (unprinted.TryDequeue(out var fragment))
        {
            text.Append(" fragment ").Append(fragment.Name).Append(" on ").Append(fragment.TypeCondition);
            AppendDirectives(fragment.Directives);
            AppendSelections(fragment, schema.Table.FindType(fragment.TypeCondition), needsType: false);
        }

        // Only now is it known which variables are left.
        var rest = text.ToString();
        var used = operation.Variables.RemoveAll(variable => !variables.Contains(variable.Name));
        text.Clear().Append(operation.Type.Keyword()).Append(operation.Name is null ? "" : " ").Append(operation.Name);
        AppendVariables(used);

        var body = new JsonBuffer(text.Length + rest.Length + 64)
            .Append("{"u8)
            .AppendKey("query")
            .AppendString(text.Append(rest).ToString());
        if (operation.Name is not null)
            body.AppendKey("operationName").AppendString(operation.Name);
        return new ForwardedOperation(body.Written, [.. used.Select(variable => variable.Name)], typeKey);
    }

    private void AppendVariables(ImmutableArray<InputValueDefinition> defined)
    {
        for (var i = 0; i < defined.Length; i++)
        {
            text.Append(i == 0 ? "($" : ", $").Append(defined[i].Name).Append(": ").AppendType(defined[i].Type);
            if (defined[i].DefaultValue is { } value)
                text.Append(" = ").AppendValue(value);
            AppendDirectives(defined[i].Directives);
        }

        text.Append(defined.IsEmpty ? "" : ")");
    }

    private void AppendSelections(SyntaxNode node, int parent, bool needsType)
    {
        var start = text.Append(" {").Length;
        foreach (var selection in node.Selections)
        {
            if (selection is FieldSelection field)
            {
                if (!MetaFields.IsMeta(field.Name))
                    AppendField(field, parent);
            }
            else if (selection is InlineFragment inline)
            {
                text.Append(inline.TypeCondition is null ? " ..." : " ... on ").Append(inline.TypeCondition);
                AppendDirectives(inline.Directives);
                AppendSelections(
                    inline,
                    inline.TypeCondition is null ? parent : schema.Table.FindType(inline.TypeCondition),
                    needsType: false
                );
            }
            else
            {
                var fragment = fragments[((FragmentSpread)selection).Name];
                text.Append(" ...").Append(fragment.Name);
                AppendDirectives(selection.Directives);
                if (spread.Add(fragment))
                    unprinted.Enqueue(fragment);
            }
        }

        if (needsType || text.Length == start)
            text.Append(' ').Append(typeKey).Append(typeKey == MetaFields.Typename ? "" : $": {MetaFields.Typename}");
        text.Append(" }");
    }

    private void AppendField(FieldSelection field, int parent)
    {
        text.Append(' ').Append(field.Key);
        if (field.Key != field.Name)
            text.Append(": ").Append(field.Name);
        if (!field.Arguments.IsEmpty)
            text.Append('(').AppendNamedValues(field.Arguments).Append(')');
        NoteVariables(field.Arguments);
        AppendDirectives(field.Directives);
        if (!field.Selections.IsEmpty && schema.Table.TypeOf(schema.FindField(parent, field.Name)) is var type)
            AppendSelections(field, type, needsType: schema.Type(type).IsAbstract);
    }

    private void AppendDirectives(ImmutableArray<Directive> directives)
    {
        foreach (var directive in directives)
        {
            text.Append(' ').AppendDirective(directive);
            NoteVariables(directive.Arguments);
        }
    }

    private void NoteVariables(ImmutableArray<NamedValue> values)
    {
        foreach (var (_, value) in values)
            foreach (var variable in value.Leaves().OfType<VariableValue>())
                variables.Add(variable.Name);
    }
}
