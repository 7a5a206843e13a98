namespace FunctionsRegistry.Cli.Tests.Support;

/// <summary>A small federated graph, as request bodies.</summary>
internal static class Subgraphs
{
    public const string OrdersSdl =
        """type Query { order: Order } type Order @key(fields: "id") { id: ID! margin: Int @tag(name: "internal") }""";
    public const string ShippingSdl = """type Order @key(fields: "id") { id: ID! carrier: String }""";

    public static readonly object Both = new
    {
        services = new[] { Service("orders", OrdersSdl), Service("shipping", ShippingSdl) },
    };
    public static readonly object NoInternal = new { excludeTags = new[] { "internal" } };

    public static string Linked(string sdl) =>
        $"extend schema @link(url: \"https://specs.apollo.dev/federation/v2.9\", import: [\"@key\", \"@tag\"])\n{sdl}";

    public static object Service(string name, string sdl) =>
        new
        {
            service = name,
            url = $"https://{name}.example/graphql",
            sdl = Linked(sdl),
        };
}
