namespace FunctionsRegistry.Web.Tokens;

/// <summary>
/// Ready configuration for each client of the artifacts. All of them take the token from <c>HIVE_CDN_KEY</c>.
/// </summary>
internal static class ClientSetups
{
    /// <summary>
    /// A single graph's contract gets no gateway: Hive Gateway's proxy lets the server answer introspection, hidden
    /// fields and all.
    /// </summary>
    public static (string Title, string Text)[] For(string cdnUrl, bool isFederated, bool isContract) =>
        isFederated ? [Curl(cdnUrl), .. Gateways(cdnUrl)] : [Curl(cdnUrl), isContract ? Guard(cdnUrl) : Proxy(cdnUrl)];

    private static (string, string)[] Gateways(string cdnUrl) =>
        [
            (
                "Hive Gateway",
                $"""
                hive-gateway supergraph \
                  --hive-cdn-endpoint '{cdnUrl}' \
                  --hive-cdn-key "$HIVE_CDN_KEY"
                """
            ),
            (
                "Hive Router (router.config.yaml)",
                $"""
                # The router reads the token from HIVE_CDN_KEY.
                supergraph:
                  source: hive
                  endpoint: {cdnUrl}
                """
            ),
            (
                "Apollo Gateway",
                $$"""
                import { ApolloGateway } from '@apollo/gateway';
                import { createSupergraphManager } from '@graphql-hive/apollo';

                export const gateway = new ApolloGateway({
                  supergraphSdl: createSupergraphManager({
                    endpoint: '{{cdnUrl}}',
                    key: process.env.HIVE_CDN_KEY,
                  }),
                });
                """
            ),
        ];

    private static (string, string) Proxy(string cdnUrl) =>
        (
            "Hive Gateway",
            $"""
            hive-gateway proxy https://your-server.example.com/graphql \
              --hive-cdn-endpoint '{cdnUrl}' \
              --hive-cdn-key "$HIVE_CDN_KEY"
            """
        );

    private static (string, string) Guard(string cdnUrl) =>
        (
            "A query, through the guard",
            $$"""
            curl --fail-with-body -H "X-Hive-CDN-Key: $HIVE_CDN_KEY" \
              --json '{"query": "{ __typename }"}' \
              '{{cdnUrl}}/graphql'
            """
        );

    private static (string, string) Curl(string cdnUrl) =>
        (
            "curl",
            $"""
            curl --fail-with-body -H "X-Hive-CDN-Key: $HIVE_CDN_KEY" \
              '{cdnUrl}/sdl'
            """
        );
}
