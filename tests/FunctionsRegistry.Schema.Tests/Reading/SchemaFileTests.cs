using System.Text;
using System.Text.Json;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Schema.Tests.Reading;

public class SchemaFileTests
{
    private const string Sdl = "\"\"\"\nCafé 😀\n  €\n\"\"\"\ntype Query {\n  a: Int\n}\n";

    public static IEnumerable<object[]> Forms =>
        from form in new[] { "sdl", "introspection", "introspection in data", "_service", "_service in data" }
        from encoding in new[] { "utf-8", "utf-16LE", "utf-16BE", "utf-32LE", "utf-32BE" }
        from hasMark in new[] { true, false }
        select new object[] { form, encoding, hasMark };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_in_every_encoding_gives_the_same_schema(string form, string encoding, bool hasMark)
    {
        var text = form.Split(' ')[0] switch
        {
            "introspection" => Encoding.UTF8.GetString(IntrospectionWriter.ToJson(Schemas.Build(Sdl))),
            "_service" => JsonSerializer.Serialize(new { _service = new { sdl = Sdl } }),
            _ => Sdl,
        };
        if (form.EndsWith("data", StringComparison.Ordinal))
            text = $"\n{{\n\"data\": {text}, \"errors\": [] }}";
        var bytes = Encoding
            .GetEncoding(encoding)
            .GetBytes((hasMark ? "\uFEFF" : "") + text.ReplaceLineEndings("\r\n"));

        Assert.Equal(
            Sdl,
            Schemas.Canonical(SchemaFile.Decode(bytes).Then(decoded => SchemaFile.ToSdl(decoded)).Succeeds())
        );
    }

    [Theory]
    [InlineData("23E980", "windows-1252", "#é€")]
    [InlineData("23E9", "\"ISO-8859-1\"", "#é")]
    [InlineData("23C3A9", "iso-8859-1", "#é")]
    [InlineData("2382A0", "shift_jis", "#あ")]
    [InlineData("FFFE2300E900", "utf-8", "#é")]
    [InlineData("23C3A9", "utf-16", "#é")]
    [InlineData("23C3A9", "no-such-charset", "#é")]
    [InlineData("", null, "")]
    public void A_declared_charset_counts_unless_the_bytes_show_otherwise(string hex, string? charset, string text) =>
        Assert.Equal(text, SchemaFile.Decode(Convert.FromHexString(hex), charset).Succeeds());

    [Theory]
    [InlineData("230D0A230A23E920", 3, "(0xE9) that are not UTF-8")]
    [InlineData("EFBBBF230A23E282", 2, "not UTF-8")]
    [InlineData("23EDA080", 1, "not UTF-8")]
    [InlineData("FFFE23000A0023", 2, "not UTF-16")]
    [InlineData("FFFE23000A0000D80A002300", 2, "not UTF-16")]
    [InlineData("FFFE00000A000000FFFFFFFF", 2, "not UTF-32")]
    [InlineData("23230A23002300", 2, "mixes UTF-16")]
    [InlineData("1F8B0800", null, "compressed")]
    public void Undecodable_bytes_are_refused_with_the_line_and_the_cause(string hex, int? line, string cause)
    {
        var error = SchemaFile.Decode(Convert.FromHexString(hex)).Fails();
        Assert.Equal(("INVALID_ENCODING", line), (error.Code, error.Line));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("# {\"a\": 1}\r\ntype   Query{a:Int}")]
    [InlineData("{ an operation }")]
    [InlineData("")]
    public void What_is_not_JSON_passes_unchanged(string text) => Assert.Equal(text, SchemaFile.ToSdl(text).Succeeds());

    [Theory]
    [InlineData(
        """{"errors": [{"message": "Introspection is off"}], "data": null}""",
        "error response (\"Introspection is off\")"
    )]
    [InlineData("""{"errors": [1], "data": {"_service": {"sdl": "type Query { a: Int }"}}}""", "error response")]
    [InlineData("""{"name": "my-package"}""", "holds no schema")]
    [InlineData("""{"data": {"_service": {"sdl": null}}}""", "holds no schema")]
    [InlineData("[1]", "holds no schema")]
    [InlineData("{\n\"é\": nope}", "line 2, column 7")]
    [InlineData("{\"data\": {", "cut short")]
    [InlineData("""{"_service": {"sdl": "\ud800"}}""", "surrogate")]
    [InlineData("""{"__schema": 1}""", "`types` is missing")]
    [InlineData("""{"__schema": {"types": []}}""", "`queryType` is missing")]
    [InlineData("""{"__schema": {"types": [], "queryType": {"name": "Query"}}}""", "not among `types`")]
    [InlineData("""{"__schema": {"types": [{"kind": "SCALAR", "name": "A scalar B"}]}}""", "not a GraphQL name")]
    [InlineData(
        """{"__schema": {"types": [{"kind": "OBJECT", "name": "A", "fields": [{"name": "a", "type": {"kind": "LIST"}}]}]}}""",
        "at `A.a`: its type is missing"
    )]
    [InlineData(
        """{"__schema": {"types": [{"kind": "INPUT_OBJECT", "name": "A", "inputFields": []}]}}""",
        "includeDeprecated"
    )]
    [InlineData(
        """{"__schema": {"types": [{"kind": "INPUT_OBJECT", "name": "A", "inputFields": [{"name": "a", "type": {"name": "Int"}, "defaultValue": "1 b: Int"}]}]}}""",
        "not a GraphQL constant"
    )]
    public void JSON_without_a_usable_schema_is_refused_with_the_cause(string json, string cause)
    {
        var error = SchemaFile.ToSdl(json).Fails();
        Assert.Equal("INVALID_JSON", error.Code);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_saved_web_page_is_named_as_such() =>
        Assert.Contains("HTML", SchemaFile.ToSdl("<!doctype html>").Fails().Message);

    [Fact]
    public void JSON_has_the_same_nesting_limit_as_SDL()
    {
        var sdl =
            $"type Query {{ a(x: {new string('[', 100)}Int!{string.Concat(Enumerable.Repeat("]!", 100))}): Int }}";
        var json = Encoding.UTF8.GetString(IntrospectionWriter.ToJson(Schemas.Build(sdl)));

        Assert.Equal(Schemas.Canonical(sdl), SchemaFile.ToSdl(json).Succeeds());
        Assert.Equal("LIMIT_EXCEEDED", SchemaFile.ToSdl(json, maxDepth: 99).Fails().Code);
        Assert.Equal("LIMIT_EXCEEDED", SchemaFile.ToSdl(new string('[', 1_000_000)).Fails().Code);
    }
}
