using FunctionsRegistry.Schema.Linting;
using static FunctionsRegistry.Schema.Tests.Linting.Lints;

namespace FunctionsRegistry.Schema.Tests.Linting;

public class LintOracleTests
{
    /// <summary>GitHub keeps most rules, and two linters that both find nothing have not been compared.</summary>
    private const string Faults = """

        directive @Zz_audit(Who: String) on FIELD
        type Zzz implements Node {
          getZzz(user_id: ID): zzz_thing
          id: ID!
          many: ZzzConnection
          some(first: String, after: String): ZzzPagedConnection
        }
        type ZzzConnection {
          total: Int
        }
        type ZzzEdge {
          node: [zzz_thing]
        }
        type ZzzPagedConnection {
          edges: [ZzzEdge]
          pageInfo: PageInfo
        }
        enum ZzzStateEnum {
          open
          OPEN
          CLOSED
        }
        type zzz_thing {
          Name: String @deprecated
        }
        """;

    /// <summary>Where the two differ on this schema. The manual's lint page gives the reason for each.</summary>
    private static readonly string[] Differences =
    [
        "no-type-name-in-field-names, only theirs: committedDate",
        "no-type-name-in-field-names, only theirs: committedViaWeb",
        "no-type-name-in-field-names, only theirs: committer",
        "no-type-name-in-field-names, only theirs: pusher",
        "no-type-name-in-field-names, only theirs: repositoryRuleset",
        "no-type-name-in-field-names, only theirs: tagger",
        "no-type-name-in-field-names, only theirs: teamsResourcePath",
        "no-type-name-in-field-names, only theirs: teamsUrl",
        "require-member-description, only theirs: _entities",
        "require-type-description, only theirs: scalar _Any",
        "require-type-description, only theirs: union _Entity",
        "sorted-types, only theirs: scalar _Any",
        "type-names-pascal-case, only theirs: _entities",
        "type-names-pascal-case, only theirs: scalar _Any",
        "type-names-pascal-case, only theirs: union _Entity",
    ];

    [Fact]
    public async Task The_rules_agree_with_GraphQL_ESLint_on_GitHubs_schema()
    {
        var sdl = (await Node.GitHubSchemaAsync()).Replace("hasNextPage: Boolean!", "hasNextPage: Boolean") + Faults;
        var lines = sdl.Split('\n');

        var ours = SchemaLinter
            .Lint(SingleSchema(sdl), EveryRule)
            .Select(finding => (finding.Rule, finding.Position.Line))
            .ToHashSet();
        var theirs = (await Node.CallAsync("schema/eslint.js", new { sdl }))["findings"]!
            .AsArray()
            .Select(finding => (Rule: (string)finding!["rule"]!, Line: (int)finding["line"]!))
            .ToHashSet();

        IEnumerable<string> Describe(string side, IEnumerable<(string Rule, int Line)> findings) =>
            findings.Select(finding =>
                $"{finding.Rule}, only {side}: {lines[finding.Line - 1].Split(':', '(', '=')[0].Trim()}"
            );

        Assert.Equal(
            Differences,
            Describe("ours", ours.Except(theirs))
                .Concat(Describe("theirs", theirs.Except(ours)))
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(["allowed-tags"], LintRules.Names.Except(ours.Intersect(theirs).Select(finding => finding.Rule)));
    }
}
