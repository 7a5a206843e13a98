using System.Text.Json;
using System.Text.RegularExpressions;
using FunctionsRegistry.Functions;
using Json.Schema;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

public sealed partial class OpenApiTests
{
    /// <summary>Pages for people, not calls for programs.</summary>
    private static readonly string[] Console = ["Ui", "UiHome"];

    [Fact]
    public async Task The_document_is_valid_and_has_exactly_the_real_routes()
    {
        var served = await (await TestRegistry.SharedAsync()).SendAsync("GET", "/openapi.json", token: "").Expect(200);
        var described = served
            .At("paths")!
            .AsObject()
            .SelectMany(path => path.Value!.AsObject().Select(method => $"{method.Key} {path.Key}"))
            .ToList();
        var real = FunctionCatalog
            .WithTrigger<HttpTriggerAttribute>()
            .Where(function => !Console.Contains(function.Name))
            .Select(function => function.Trigger)
            .ToList();
        var catchAlls = real.FindAll(trigger => trigger.Route!.EndsWith("{*path}", StringComparison.Ordinal));
        string[] reports = ["post /usage", "post /usage/{targetId}", "post /usage/{organization}/{graph}/{target}"];

        Assert.Equal(2, catchAlls.Count);
        Assert.Empty(Microsoft.OpenApi.OpenApiDocument.Parse(served.Text, "json").Diagnostic!.Errors);
        Assert.Equal(
            real.Except(catchAlls)
                .SelectMany(trigger => trigger.Methods!, (trigger, method) => $"{method} /{trigger.Route}")
                .Concat(reports)
                .Order(),
            described.Where(route => !route.Contains("/artifacts/", StringComparison.Ordinal)).Order()
        );
    }

    [Fact]
    public async Task Real_requests_and_answers_fit_the_document()
    {
        var registry = await TestRegistry.SharedAsync();
        await using var receiver = await Receiver.StartAsync();
        var client = new CheckingClient(registry.Url, (await registry.SendAsync("GET", "/openapi.json")).Json);
        var target = await client.CreateTargetAsync("federation");
        var graph = $"/v1/graphs/{target.Graph}";

        await target
            .SendAsync("PUT", "", new { upstream = new { url = receiver.Url, headers = new { Key = "secret" } } })
            .Expect(200);
        await target.SendAsync("PUT", "/webhooks/ci", new { url = receiver.Url, secret = "secret" }).Expect(201);
        var version = (await target.PublishAsync(Subgraphs.Both).Expect(201))["versionId"];
        await target.PublishAsync(Subgraphs.Service("clash", "type Query { order: Int }")).Expect(422);
        await target
            .SaveContractAsync(
                "public",
                new { excludeTags = new[] { "internal" }, restricted = new { tags = new[] { "paid" } } }
            )
            .Expect(201);
        await target.SendAsync("POST", "/contract-previews", new { includeTags = new[] { "none" } }).Expect(200);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target
            .SendAsync(
                "POST",
                "/apps/web/1/documents",
                new { documents = new[] { new { hash = "h", body = "{ nope }" } } }
            )
            .Expect(422);
        await target
            .SendAsync(
                "POST",
                "/apps/web/1/documents",
                new { documents = new[] { new { hash = "h", body = "{ order { carrier } }" } } }
            )
            .Expect(200);
        await target.SendAsync("POST", "/apps/web/1/documents", new { relay = "{ __typename }" }).Expect(200);
        var operations = new[]
        {
            new
            {
                id = "apollo",
                name = "A",
                type = "query",
                body = "query A { __typename }",
            },
        };
        await target
            .SendAsync(
                "POST",
                "/apps/web/1/documents",
                new
                {
                    format = "apollo-persisted-query-manifest",
                    version = 1,
                    operations,
                }
            )
            .Expect(200);
        await target.SendAsync("POST", "/apps/web/1/activation").Expect(200);
        var check = (
            await target
                .CheckAsync(
                    Subgraphs.Service("shipping", Subgraphs.ShippingSdl.Replace("carrier", "depot")),
                    "contextId=1"
                )
                .Expect(422)
        )["checkId"];
        await target.SendAsync("POST", $"/checks/{check}/approval", new { comment = "Fine" }).Expect(200);
        await target.SendAsync("DELETE", "/services/shipping").Expect(201);
        await target.SendAsync("POST", "/promotions", new { versionId = version }).Expect(201);
        await target.SendAsync("POST", "/webhooks/ci/test").Expect(200);
        await target.TokenAsync("read");
        var key = await target.CdnKeyAsync();
        foreach (
            var path in new[]
            {
                "sdl",
                "services",
                "contracts/public/sdl",
                $"version/{version}/supergraph",
                $"version/{version}/contracts/public/sdl",
            }
        )
            await target.FetchAsync(path, key);
        await client.SendAsync("PUT", $"{graph}/composer", new { url = receiver.Url, secret = "secret" }).Expect(201);
        await client.SendAsync("POST", $"{graph}/composer/test").Expect(200);
        await client
            .SendAsync(
                "POST",
                "/v1/compose",
                new { services = new[] { new { name = "a", sdl = "type Query { a: Nope }" } } }
            )
            .Expect(200);

        string[] reads =
        [
            "",
            "/versions",
            "/versions/latest",
            "/versions/1/sdl",
            "/checks",
            $"/checks/{check}",
            "/contracts",
            "/contracts/public",
            "/tokens",
            "/cdn-tokens",
            "/webhooks",
            "/webhooks/ci",
            "/webhooks/ci/deliveries",
            "/apps",
            "/apps/web/1",
            "/apps/web/1/documents/h",
            "/policy",
            "/usage",
            "/usage/unused",
            "/usage/deprecated",
        ];
        foreach (
            var path in reads
                .Select(read => target.Path + read)
                .Concat(["/health", "/v1/graphs", graph, $"{graph}/targets", $"{graph}/composer"])
        )
            await client.SendAsync("GET", path).Expect(200);
        await target.GetAsync("/versions/99").Expect(404);
        await client.SendAsync("DELETE", graph).Expect(204);
    }

    /// <summary>Fails on a call, status, media type or property that the document does not have.</summary>
    private sealed partial class CheckingClient(Uri url, JsonNode document) : RegistryClient(url, TestRegistry.Admin)
    {
        protected override async Task<HttpResponseMessage> DeliverAsync(HttpRequestMessage request)
        {
            var (path, method) = (request.RequestUri!.AbsolutePath, request.Method.Method.ToLowerInvariant());
            var operation = document["paths"]!
                .AsObject()
                .First(item =>
                    item.Value![method] is not null
                    && Regex.IsMatch(path, $"^{Placeholder().Replace(item.Key, "[^/]+")}$")
                )
                .Value![method]!;
            foreach (var name in System.Web.HttpUtility.ParseQueryString(request.RequestUri.Query).AllKeys)
                Assert.Contains(
                    name,
                    operation["parameters"]!.AsArray().Select(parameter => (string?)parameter!["name"])
                );
            await ExpectFitAsync(request.Content, operation["requestBody"], $"The request to {path}");

            var response = await base.DeliverAsync(request);
            await ExpectFitAsync(
                response.Content,
                operation["responses"]![$"{(int)response.StatusCode}"] ?? operation["responses"]!["default"],
                $"The answer of {path}"
            );
            return response;
        }

        [GeneratedRegex(@"\{\w+\}")]
        private static partial Regex Placeholder();

        private async Task ExpectFitAsync(HttpContent? content, JsonNode? described, string what)
        {
            if (content?.Headers.ContentType?.MediaType is not { } mediaType)
                return;

            var schema = described?["content"]?[mediaType]?["schema"]?.DeepClone();
            Assert.True(schema is not null, $"{what} is {mediaType}, which is not described.");
            if (!mediaType.EndsWith("json", StringComparison.Ordinal))
                return;

            // The document lets answers gain properties; today's must have none that it lacks.
            schema["$defs"] = document["components"]!["schemas"]!.DeepClone();
            foreach (var (_, component) in schema["$defs"]!.AsObject())
                component!["additionalProperties"] = false;

            // A request may send null for what it leaves out.
            var body = JsonNode.Parse(await content.ReadAsStringAsync())!;
            if (content is System.Net.Http.Json.JsonContent && body is JsonObject fields)
                body = new JsonObject(
                    fields
                        .Where(field => field.Value is not null)
                        .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))
                );

            var result = JsonSchema
                .FromText(schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/"))
                .Evaluate(body, new() { OutputFormat = OutputFormat.List });
            Assert.True(
                result.IsValid,
                $"{what} does not fit: {JsonSerializer.Serialize(result.Details.Where(detail => detail.HasErrors).Select(detail => new { At = $"{detail.InstanceLocation}", detail.Errors }))}"
            );
        }
    }
}
