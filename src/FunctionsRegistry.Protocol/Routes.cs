namespace FunctionsRegistry.Protocol;

/// <summary>
/// The stems of the routes. The Functions host tries routes by function name and not by how specific they are, so no
/// two may overlap.
/// </summary>
internal static class Routes
{
    public const string Graphs = "v1/graphs";
    public const string Graph = Graphs + "/{graph}";
    public const string Target = Graph + "/targets/{target}";
    public const string Artifacts = "artifacts/v1";
    public const string Console = "ui";

    /// <summary>
    /// Only <c>/</c>. The host takes an empty route for none, and would use the name of the function.
    /// </summary>
    public const string Root = "{nothing:maxlength(0)?}";
}
