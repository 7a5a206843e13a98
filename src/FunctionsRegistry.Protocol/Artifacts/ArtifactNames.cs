namespace FunctionsRegistry.Protocol.Artifacts;

internal static class ArtifactNames
{
    public const string Sdl = "sdl";
    public const string Introspection = "introspection";
    public const string Supergraph = "supergraph";

    /// <summary>What a guard needs. Like the supergraph, it names hidden elements.</summary>
    public const string View = "view";

    public const string Services = "services";
    public const string Metadata = "metadata";

    public static string ContentType(string artifact) =>
        artifact is Sdl or Supergraph ? "text/plain; charset=utf-8" : "application/json; charset=utf-8";
}
