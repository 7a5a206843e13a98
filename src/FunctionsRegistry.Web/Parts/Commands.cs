using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Web.Parts;

/// <summary>The commands that fill an empty target.</summary>
internal static class Commands
{
    public static string Publish(string origin, TargetAccess access) =>
        Curl(
            origin,
            access,
            "versions",
            access.Graph.Kind == GraphKind.Federation
                ? "?service=products&url=https://products.example.com/graphql"
                : ""
        );

    public static string Check(string origin, TargetAccess access) =>
        Curl(origin, access, "checks", access.Graph.Kind == GraphKind.Federation ? "?service=products" : "");

    private static string Curl(string origin, TargetAccess access, string route, string query) =>
        $"""
            curl --fail-with-body -H "Authorization: Bearer $FNREG_TOKEN" \
              --data-binary @schema.graphql \
              '{origin}/v1/graphs/{access.Graph.Name}/targets/{access.Target.Name}/{route}{query}'
            """;
}
