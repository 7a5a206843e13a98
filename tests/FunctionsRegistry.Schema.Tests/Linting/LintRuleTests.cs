using FunctionsRegistry.Schema.Linting;
using static FunctionsRegistry.Schema.Tests.Linting.Lints;

namespace FunctionsRegistry.Schema.Tests.Linting;

public class LintRuleTests
{
    /// <summary>Each schema holds what its rule reports, beside near misses that it must pass.</summary>
    public static readonly TheoryData<string, string, string> Cases = new()
    {
        {
            "type-names-pascal-case",
            "scalar URL scalar X509 scalar date enum Big_Size { A } union _U = A",
            "date Big_Size _U"
        },
        {
            "field-names-camel-case",
            "type T { bodyHTML(a_b: Int): Int Name: Int _x: Int } input I { a_b: Int }",
            "T.Name T._x I.a_b"
        },
        {
            "argument-names-camel-case",
            "directive @d(Role: Int) on FIELD type T { a_b(okId: Int, user_id: Int): Int }",
            "@d(Role:) T.a_b(user_id:)"
        },
        {
            "directive-names-camel-case",
            "directive @cacheControl on FIELD directive @Auth on FIELD directive @aws_iam on OBJECT",
            "@Auth"
        },
        { "enum-values-upper-case", "enum E { OK_2 Mixed lower _HIDDEN }", "E.Mixed E.lower E._HIDDEN" },
        { "enum-values-differ-beyond-case", "enum E { A B a } extend enum E { b } enum F { a }", "E.a E.b" },
        {
            "input-names-end-in-input",
            "input AInput { a: Int } input Filter { a: Int } type Other { a: Int }",
            "Filter"
        },
        {
            "no-kind-in-type-names",
            "type UserType type Typeface type ObjectUser enum IssueType enum EnumColor interface NodeInterface union HitUnion input InputUser input UserInput type Type",
            "UserType ObjectUser EnumColor NodeInterface HitUnion InputUser"
        },
        {
            "no-type-name-in-field-names",
            "type User { userId: ID username: String user: User } input Bike { bikeId: ID }",
            "User.userId"
        },
        {
            "no-rest-verbs-in-field-names",
            "type Query { getUser: Int list_users: Int listing: Int postById: Post } type Post { getText: Int listPrice: Int } type Mutation { putUser: Int getToken: Int }",
            "Query.getUser Query.list_users Post.getText"
        },
        {
            "no-rest-verbs-in-field-names",
            "schema { query: Root } type Root { postUser: Int } type Query { postUser: Int }",
            "Root.postUser"
        },
        {
            "require-type-description",
            "directive @d on FIELD type Query { a: A } \"Good.\" type A \" \" type B enum C extend type A { a: Int }",
            "@d B C"
        },
        {
            "require-member-description",
            "type T { \"Good.\" a(b: Int): Int c: Int } enum E { V } input I { f: Int }",
            "T.a(b:) T.c E.V I.f"
        },
        {
            "require-deprecation-reason",
            "type T { a: Int @deprecated(reason: \"Use b.\") b(c: Int @deprecated): Int @deprecated(reason: \" \") } enum E { V @deprecated(reason: \"No longer supported\") }",
            "T.b(c:) T.b E.V"
        },
        {
            "no-unreachable-types",
            "type Query { a(i: In): U n: Node } input In { e: E } enum E { V } union U = A type A implements Named interface Named interface Node type B implements Node type Lost { next: Also } type Also { back: Lost }",
            "Lost Also"
        },
        {
            "no-unreachable-types",
            "schema { query: Root } directive @d(r: Role) on FIELD enum Role { A } type Root { a: Int } type Mutation { a: Int }",
            "Mutation"
        },
        { "sorted-types", "type B type a type C extend type A { a: Int } type D", "a" },
        {
            "sorted-fields",
            "type T { a: Int a_z: Int a1: Int aB: Int c: Int b: Int } extend type T { aa: Int } input I { b: Int a: Int }",
            "T.b I.a"
        },
        { "sorted-enum-values", "enum E { A_B AA C B }", "E.B" },
        {
            "relay-arguments",
            "type T { a(first: Int!, after: Cursor): AConnection b: AConnection c(last: Int): AConnection d(first: ID, after: Int): AConnection e(before: ID): AConnection f: [AConnection] } scalar Cursor",
            "T.b T.c T.d(first:) T.d(after:) T.e"
        },
        {
            "relay-connection-types",
            "type AConnection { edges: [E!]! pageInfo: PageInfo! } type BConnection { edges: E pageInfo: PageInfo } type CConnection { edges: [E] } scalar DConnection type Page { edges: [E] pageInfo: PageInfo! }",
            "BConnection.edges BConnection.pageInfo CConnection DConnection Page"
        },
        {
            "relay-edge-types",
            "type AConnection { edges: [A] } type A { node: [N] cursor: Int } type BConnection { edges: [B] } type B { node: N } type CConnection { edges: [ID] } type DConnection { edges: [D] } type D { node: N! cursor: String! } type KnifeEdge { a: Int }",
            "A.node A.cursor B CConnection.edges"
        },
        {
            "relay-page-info",
            "type PageInfo { hasNextPage: Boolean hasPreviousPage: Boolean! startCursor: String! }",
            "PageInfo PageInfo.hasNextPage PageInfo.startCursor"
        },
        { "relay-page-info", "scalar PageInfo", "PageInfo" },
        {
            "allowed-tags",
            "extend schema @tag(name: \"x\") type T @tag(name: \"public\") { a(b: Int @tag(name: \"Public\")): Int @tag(name: \"public\") @tag(name: \"interal\") }",
            "schema T.a(b:) T.a"
        },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_rule_reports_what_breaks_it_and_nothing_else(string rule, string sdl, string found) =>
        Assert.Equal(found, SingleSchema(sdl).Found(Only(rule) with { AllowedTags = ["public", "internal"] }));

    [Fact]
    public void Every_rule_has_a_case() =>
        Assert.Equal(LintRules.Names, Cases.Select(row => (string)row[0]).Distinct());

    [Theory]
    [InlineData("type Query { user_ID: Int }", "Rename it to `userId`.")]
    [InlineData("type Query { HTMLBody: Int }", "Rename it to `htmlBody`.")]
    [InlineData("type Query { getUserById: Int }", "Rename it to `userById`.")]
    [InlineData("type Query { _: Int }", "Give it a name that starts with a letter.")]
    [InlineData("type Query { _3d: Int }", "Give it a name that starts with a letter.")]
    [InlineData("type Query { a: line_item } scalar line_item", "Rename it to `LineItem`.")]
    [InlineData("type Query { a: E } enum E { inProgress2 }", "Rename it to `IN_PROGRESS2`.")]
    public void A_fix_offers_the_name_that_passes(string sdl, string fix) =>
        Assert.Equal(fix, Assert.Single(SchemaLinter.Lint(SingleSchema(sdl), Recommended)).Fix);

    [Fact]
    public void A_finding_has_its_level_its_place_and_a_fix()
    {
        var settings = new LintSettings(
            ImmutableSortedDictionary<string, LintLevel>.Empty.Add("allowed-tags", LintLevel.Error),
            AllowedTags: ["internal"]
        );

        var finding = Assert.Single(
            SchemaLinter.Lint(SingleSchema("type Query {\n  a: Int @tag(name: \"interal\")\n}"), settings)
        );

        Assert.Equal(LintLevel.Error, finding.Level);
        Assert.Equal(
            new Diagnostic(
                "allowed-tags",
                "`Query.a` has the tag \"interal\", which is not allowed. Use one of \"internal\", or add it to the policy's `allowedTags`."
            )
            {
                Coordinate = "Query.a",
                Line = 2,
                Column = 10,
            },
            finding.ToDiagnostic()
        );
    }

    [Fact]
    public void What_a_server_prints_of_the_spec_is_not_judged() =>
        Assert.Empty(
            SingleSchema(
                    "type Query { a: Int } scalar Float type __Schema { a_b: Int } directive @skip(if: Boolean!) on FIELD"
                )
                .Found(Recommended)
        );

    [Fact]
    public void The_recommended_rules_find_nothing_in_the_samples()
    {
        var samples = Directory
            .GetFiles(Repository.PathOf("infra/sample"), "*.graphql")
            .Select(File.ReadAllText)
            .ToList();

        Assert.NotEmpty(samples);
        Assert.All(samples, sdl =>
            Assert.Empty((sdl.Contains("@link") ? Subgraph(sdl) : SingleSchema(sdl)).Found(Recommended))
        );
    }

    [Fact]
    public async Task The_recommended_rules_find_one_unused_union_in_GitHubs_schema() =>
        Assert.Equal("OrganizationOrUser", SingleSchema(await Node.GitHubSchemaAsync()).Found(Recommended));
}
