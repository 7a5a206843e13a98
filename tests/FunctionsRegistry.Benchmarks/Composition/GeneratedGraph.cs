using FunctionsRegistry.Federation;

namespace FunctionsRegistry.Benchmarks.Composition;

/// <summary>
/// A graph of any size, shaped like a company's: each service owns an entity, extends its neighbour's and an earlier
/// one's, and adds to a <c>User</c> that all of them share.
/// </summary>
internal static class GeneratedGraph
{
    private const int PlainFields = 12;

    public static GraphFile Of(int services) =>
        new([
            .. Enumerable
                .Range(0, services)
                .Select(number => new Subgraph(
                    $"service{number}",
                    Sdl(number),
                    $"http://service{number}.example/graphql"
                )),
        ]);

    private static string Sdl(int n) =>
        $$"""
            extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
              import: ["@key", "@shareable", "@external", "@requires", "@provides", "@inaccessible", "@tag"])

            type Query {
              "Finds one item."
              item{{n}}(id: ID!): Item{{n}} @tag(name: "public")
              search{{n}}(filter: Filter{{n}}, first: Int = 20): [Result{{n}}!]!
            }

            type Mutation { update{{n}}(id: ID!, filter: Filter{{n}}!): Item{{n}} }

            interface Node { id: ID! }

            type Item{{n}} implements Node @key(fields: "id") {
              id: ID!
              name: String @shareable
              weight: Int
              price: Money
              state: State{{n}}
              owner: User
              margin: Float @inaccessible
              {{string.Join(
                "\n  ",
                Enumerable.Range(0, PlainFields).Select(number => $"detail{number}(locale: String): String")
            )}}
            }

            type Notice{{n}} { text: String! sentAt: Time }
            union Result{{n}} = Item{{n}} | Notice{{n}}
            enum State{{n}} { DRAFT OPEN HELD CLOSED }
            input Filter{{n}} { state: State{{n}} = OPEN text: String after: Time }

            scalar Time
            enum Currency { EUR USD }
            type Money @shareable { amount: Int! currency: Currency! }
            type User @key(fields: "id") { id: ID! items{{n}}: [Item{{n}}!] }

            {{string.Join(
                '\n',
                new[] { n - 1, n / 2 }.Where(other => other >= 0 && other < n).Distinct().Select(other =>
                    Extension(n, other)
                )
            )}}
            """;

    private static string Extension(int n, int other) =>
        $$"""
            type Item{{other}} @key(fields: "id") {
              id: ID!
              name: String @external
              weight: Int @external
              shipping{{n}}: Money @requires(fields: "weight")
              related{{n}}: Item{{n}}
            }

            extend type Item{{n}} { source{{other}}: Item{{other}} @provides(fields: "name") }
            """;
}
