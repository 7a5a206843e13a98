using System.Text.Json;
using System.Text.Json.Serialization;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>Reads a client's persisted documents, in the API's own form or as a build tool wrote them.</summary>
internal static class DocumentManifest
{
    private const string ApolloFormat = "apollo-persisted-query-manifest";

    private const string Forms =
        """Use `{"<hash>": "<document>"}` as Relay and GraphQL Codegen write it, Apollo's persisted query manifest, """
        + """or `{"documents": [{"hash", "body"}]}`.""";

    /// <summary>Another tool's file may gain fields that mean nothing here.</summary>
    private static readonly JsonSerializerOptions Lenient = new(ApiJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip,
    };

    public static UploadRequest Read(string text)
    {
        using var json = ApiJson.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text);
        return Read(json.RootElement);
    }

    public static UploadRequest Read(JsonElement manifest)
    {
        if (manifest.ValueKind != JsonValueKind.Object)
            throw Refusal.InvalidField($"A manifest is a JSON object. {Forms}");
        if (manifest.GetPropertyCount() == 0)
            throw Refusal.InvalidField($"The manifest has no documents. {Forms}");

        // Any word can be a hash, so the forms are told apart by the keys that hold something other than text.
        var structured = manifest
            .EnumerateObject()
            .Where(entry => entry.Value.ValueKind != JsonValueKind.String)
            .Select(entry => entry.Name)
            .ToList();
        if (structured.Count == 0)
            return FromMap(ApiJson.Read<OrderedDictionary<string, string>>(manifest));
        if (structured.Contains("documents", StringComparer.OrdinalIgnoreCase))
            return ApiJson.Read<UploadRequest>(manifest);
        if (structured.Contains("operations", StringComparer.OrdinalIgnoreCase))
            return FromApollo(ApiJson.Read<ApolloManifest>(manifest, Lenient));
        throw Refusal.InvalidField($"The manifest's entry {Names.Quote(structured[0])} is not a document. {Forms}");
    }

    private static UploadRequest FromMap(OrderedDictionary<string, string> bodies) =>
        new([.. bodies.Select(entry => new DocumentInput(entry.Key, entry.Value))]);

    private static UploadRequest FromApollo(ApolloManifest manifest)
    {
        if (manifest is not { Format: null or ApolloFormat, Version: null or 1, Operations: { } operations })
            throw Refusal.InvalidField($"`operations` must be a list in the `format` `{ApolloFormat}`, `version` 1.");

        return new([
            .. operations.Select(
                (operation, index) =>
                    operation is { Id: { } id, Body: { } body }
                        ? new DocumentInput(id, body)
                        : throw Refusal.InvalidField($"Give `operations[{index}]` an `id` and a `body`.")
            ),
        ]);
    }
}
