using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Schema.Tests.Introspection;

public class IntrospectionTests
{
    [Fact]
    public async Task Graphql_js_agrees_both_ways_on_GitHubs_schema() =>
        await AssertAgreementAsync([await Node.GitHubSchemaAsync()]);

    [Fact]
    public async Task The_introspection_file_that_GitHub_publishes_is_a_valid_schema()
    {
        var bytes = await File.ReadAllBytesAsync(
            await Node.PathOfAsync("node_modules/@octokit/graphql-schema/schema.json")
        );
        var schema = Read(SchemaFile.Decode(bytes).Succeeds());
        Assert.Equal("User!", schema.Root(OperationType.Query)!.Fields.Find("viewer")!.Type.ToString());
    }

    [Fact]
    public async Task Graphql_js_agrees_both_ways_on_random_schemas() =>
        await AssertAgreementAsync([
            "\"About.\" schema { query: Root } type Root implements B & A { a: Int } interface A { a: Int } interface B implements A { a: Int }",
            .. Effort.Seeds(30).Select(seed => RandomSchema.Sdl(seed)),
        ]);

    [Fact]
    public async Task Deprecated_input_fields_are_written_though_a_default_query_leaves_them_out()
    {
        const string Sdl = "type Query { l(f: F): Int } input F { a: Int old: Int @deprecated }";
        var ours = Write(Schemas.Build(Sdl));
        var theirs = await Node.CallAsync(
            "schema/introspect.js",
            new[]
            {
                new
                {
                    sdl = Sdl,
                    introspection = ours,
                    defaultQuery = true,
                },
            }
        );

        Assert.Equal(Schemas.Canonical(Sdl), Schemas.Canonical(SchemaFile.ToSdl(ours).Succeeds()));
        var change = Assert.Single(SchemaDiff.Compare(Schemas.Build(Sdl), Read((string)theirs[0]!["introspection"]!)));
        Assert.Equal("Input field `F.old`, which was deprecated, was removed.", change.Message);
    }

    private static async Task AssertAgreementAsync(string[] texts)
    {
        var schemas = texts.Select(Schemas.Build).ToList();
        var ours = schemas.ConvertAll(Write);
        var answers = await Node.CallAsync(
            "schema/introspect.js",
            texts.Zip(ours, (sdl, introspection) => new { sdl, introspection })
        );

        foreach (var (schema, written, answer) in schemas.Zip(ours, answers.AsArray()))
        {
            Assert.Empty(answer!["errors"]!.AsArray());
            Assert.Equal((string)answer["fromSdl"]!, (string)answer["fromIntrospection"]!);

            var theirs = (string)answer["introspection"]!;
            Assert.Equal(Outline(theirs), Outline(written));

            // Introspection does not tell which custom directives are applied.
            var changes = SchemaDiff.Compare(schema, Read(theirs));
            Assert.DoesNotContain(changes, change =>
                !change.Type.StartsWith("DIRECTIVE_USAGE_", StringComparison.Ordinal)
                || change.Severity != ChangeSeverity.Dangerous
            );
            Assert.Empty(SchemaDiff.Compare(Read(written), Read(theirs)));
        }
    }

    /// <summary>
    /// What building a schema from the JSON would not notice: the list of types, their keys, and which are null.
    /// </summary>
    private static IEnumerable<string> Outline(string json) =>
        JsonNode.Parse(json)!["__schema"]!["types"]!
            .AsArray()
            .SelectMany(
                type => type!.AsObject().Where(member => member.Key != "description"),
                (type, member) =>
                    $"{type!["name"]}.{member.Key} {(member.Value as JsonArray)?.Count.ToString(CultureInfo.InvariantCulture) ?? member.Value?.ToString()}"
            )
            .Order(StringComparer.Ordinal);

    private static string Write(SchemaModel schema) => Encoding.UTF8.GetString(IntrospectionWriter.ToJson(schema));

    private static SchemaModel Read(string json) => Schemas.Build(SchemaFile.ToSdl(json).Succeeds());
}
