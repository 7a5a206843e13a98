using System.Text;
using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Search;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Reports;

/// <summary>
/// Writes the shortest operation that runs into a fault. Required arguments become variables, so it is valid as it
/// stands.
/// </summary>
internal sealed class ExampleQuery(JoinedGraph graph)
{
    /// <summary>When an operation has more steps than this, the example shows only its end.</summary>
    private const int MaxSteps = 100;

    private readonly List<string> variables = [];
    private readonly Dictionary<string, int> usesOfName = [];

    public static string For(Fault fault, JoinedGraph graph) => new ExampleQuery(graph).Write(fault);

    private string Write(Fault fault)
    {
        var path = new Stack<State>();
        var first = fault.At;
        for (; first.Parent is not null && path.Count < MaxSteps; first = first.Parent)
            path.Push(first);

        var steps = path.Select(state => state.Field is null ? $"... on {state.Value.Type.Name}" : Call(state.Field))
            .ToList();
        steps.Add(Call(fault.Field));
        if (graph.Find(fault.Field.Type.Name) is not null)
            steps.Add("__typename");

        var head = first.Parent is null
            ? Keywords.Operations.First(operation => graph.Root(operation) == first.Value.Type).Keyword()
            : $"... on {first.Value.Type.Name}";
        var text = new StringBuilder(head);
        if (first.Parent is null && variables.Count > 0)
            text.Append(" (").AppendJoin(", ", variables).Append(')');
        return text.Append(" { ").AppendJoin(" { ", steps).Insert(text.Length, " }", steps.Count).ToString();
    }

    private string Call(FieldDefinition field)
    {
        var arguments = field
            .Arguments.Where(argument => argument.IsRequired)
            .Select(argument => $"{argument.Name}: {Declare(argument)}")
            .ToList();
        return arguments.Count == 0 ? field.Name : $"{field.Name}({string.Join(", ", arguments)})";
    }

    private string Declare(InputValueDefinition argument)
    {
        var name = argument.Name;
        while (!usesOfName.TryAdd(name, 1))
            name = $"{argument.Name}{++usesOfName[argument.Name]}";
        variables.Add($"${name}: {argument.Type}");
        return $"${name}";
    }
}
