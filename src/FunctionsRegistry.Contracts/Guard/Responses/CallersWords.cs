using FunctionsRegistry.Contracts.Guard.Planning;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;

namespace FunctionsRegistry.Contracts.Guard.Responses;

/// <summary>The words that the caller chose, and that a server may echo in any spelling.</summary>
internal sealed class CallersWords(OperationPlan plan, VariableValues variables)
{
    private readonly Dictionary<string, HashSet<string>> ofVariables = [];
    private readonly Dictionary<FieldSelection, List<HashSet<string>>> ofFields = [];
    private HashSet<string>? ofRequest;

    public bool AreInRequest(string word) =>
        (ofRequest ??= Loosen(TextsOfRequest())).Contains(HiddenNames.Loosen(word));

    /// <summary>Whether the word is in the field's alias or arguments, or in a variable that those use.</summary>
    public bool WereSentTo(FieldSelection field, string word)
    {
        if (!ofFields.TryGetValue(field, out var sets))
        {
            // No resolver sees the condition of `@skip` or `@include`.
            var values = field
                .Directives.Where(directive => directive.Name is not ("skip" or "include"))
                .SelectMany(directive => directive.Arguments)
                .Concat(field.Arguments)
                .Select(argument => argument.Value)
                .ToList();
            var used = values
                .SelectMany(value => value.Leaves())
                .OfType<VariableValue>()
                .Select(variable => variable.Name)
                .Distinct();
            ofFields[field] = sets = [
                Loosen(values.SelectMany(TextsOf).Concat(AliasOf(field))),
                .. used.Select(WordsOfVariable),
            ];
        }

        var loose = HiddenNames.Loosen(word);
        return sets.Exists(set => set.Contains(loose));
    }

    private static HashSet<string> Loosen(IEnumerable<string> texts) =>
        [.. texts.SelectMany(HiddenNames.CandidatesIn).Select(HiddenNames.Loosen)];

    private static IEnumerable<string> AliasOf(FieldSelection field) => field.Key == field.Name ? [] : [field.Key];

    private static IEnumerable<string> TextsOf(Value? value) =>
        value switch
        {
            StringValue text => [text.Text],
            EnumValue name => [name.Name],
            ListValue list => list.Items.SelectMany(TextsOf),
            ObjectValue input => input.Fields.SelectMany(field => TextsOf(field.Value).Append(field.Name)),
            _ => [],
        };

    /// <summary>Kept apart from the fields' words, since a thousand fields may share one large variable.</summary>
    private HashSet<string> WordsOfVariable(string name)
    {
        if (!ofVariables.TryGetValue(name, out var words))
            ofVariables[name] = words = Loosen(
                (
                    variables.Given.TryGetValue(name, out var given)
                        ? given.Strings()
                        : TextsOf(plan.Variables[name].DefaultValue)
                ).Append(name)
            );
        return words;
    }

    private List<string> TextsOfRequest()
    {
        List<string> texts =
        [
            plan.Operation.Name ?? "",
            .. plan.Fragments.Keys,
            .. plan.Variables.Keys,
            .. variables.Given.Values.SelectMany(value => value.Strings()),
        ];
        foreach (var variable in plan.Operation.Variables)
        {
            texts.AddRange(TextsOf(variable.DefaultValue));
            AddArguments(variable.Directives.SelectMany(directive => directive.Arguments));
        }

        var pending = new Stack<SyntaxNode>(plan.Fragments.Values.Append<SyntaxNode>(plan.Operation));
        while (pending.TryPop(out var node))
        {
            AddArguments(node.Directives.SelectMany(directive => directive.Arguments));
            if (node is FieldSelection field)
            {
                texts.AddRange(AliasOf(field));
                AddArguments(field.Arguments);
            }

            foreach (var selection in node.Selections)
                pending.Push(selection);
        }

        return texts;

        void AddArguments(IEnumerable<NamedValue> arguments) =>
            texts.AddRange(arguments.SelectMany(argument => TextsOf(argument.Value)));
    }
}
