using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Remote;

internal sealed record TargetName(string Graph, string Name)
{
    public string GraphPath => PathOfGraph(Graph);

    /// <summary>The stem of the target's routes.</summary>
    public string Path => $"{GraphPath}/targets/{Name}";

    public static string PathOfGraph(string graph) => $"{Routes.Graphs}/{Names.Graph(graph)}";

    /// <summary>Hive's <c>organization/project/target</c> is read too, without its organization.</summary>
    public static TargetName Parse(string text) =>
        text.Split('/') is [.., var graph, var name] and { Length: <= 3 }
            ? new TargetName(Names.Graph(graph), Names.Target(name))
            : throw Failure.Usage(
                $"{Names.Quote(text)} does not name a target. Write graph/target, such as shop/production."
            );

    public override string ToString() => $"{Graph}/{Name}";
}
