using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.EndToEnd.Tests.Ci;

/// <summary>
/// Stands in for GitHub's issue comments and Azure Repos' threads, on one pull request that already has a long
/// discussion.
/// </summary>
internal sealed class CommentApi
{
    private const string Issues = "/repos/acme/shop/issues";
    private const string Threads = "/acme/project/_apis/git/repositories/repository/pullRequests/7/threads";
    private const int Earlier = 120;

    private readonly List<JsonObject> comments = [];
    private readonly List<JsonObject> threads = [];

    /// <param name="marker">What people's comments start with, as if they had copied the pipeline's.</param>
    public CommentApi(Receiver server, string marker)
    {
        for (var id = 0; id < Earlier; id++)
        {
            comments.Add(Comment(id, "User", marker));
            threads.Add(
                new JsonObject
                {
                    ["id"] = id,
                    ["properties"] = null,
                    ["comments"] = new JsonArray(new JsonObject { ["content"] = marker }),
                }
            );
        }

        server.Respond = async context =>
        {
            var sent = server.Requests.Last();
            var answer =
                sent.Headers.GetValueOrDefault("Authorization") == $"Bearer {Pipeline.PlatformToken}" && !IsForbidden
                    ? Answer(context.Request, sent)
                    : null;
            await Receiver.With(answer is null ? 403 : 200, answer?.ToJsonString() ?? "")(context);
        };
    }

    public bool IsForbidden { get; set; }

    /// <summary>The texts that the pipeline has posted.</summary>
    public IEnumerable<string> Posted =>
        comments
            .Skip(Earlier)
            .Select(comment => $"{comment["body"]}")
            .Concat(threads.Skip(Earlier).Select(thread => $"{thread["comments"]![0]!["content"]}"));

    public string? ThreadStatus => (string?)threads[^1]["status"];

    private static JsonObject Comment(int id, string userType, string? body) =>
        new()
        {
            ["id"] = id,
            ["user"] = new JsonObject { ["type"] = userType },
            ["body"] = body,
        };

    private static int Number(string? text) => int.Parse(text!, CultureInfo.InvariantCulture);

    private static JsonArray Listed(IEnumerable<JsonObject> items) => [.. items.Select(item => item.DeepClone())];

    private static JsonObject Added(List<JsonObject> list, JsonObject item)
    {
        item["id"] = list.Count;
        list.Add(item);
        return item;
    }

    private JsonNode? Answer(HttpRequest request, Answer sent)
    {
        if (request.Path.StartsWithSegments(Issues, out var rest))
        {
            return (request.Method, rest.Value!.Split('/')) switch
            {
                ("GET", ["", "7", "comments"]) => Listed(
                    comments
                        .Chunk(Number(request.Query["per_page"]))
                        .ElementAtOrDefault(Number(request.Query["page"]) - 1)
                        ?? []
                ),
                ("POST", ["", "7", "comments"]) => Added(comments, Comment(0, "Bot", sent["body"])),
                ("PATCH", ["", "comments", var id]) => comments[Number(id)]["body"] = sent["body"],
                _ => null,
            };
        }

        return !request.Path.StartsWithSegments(Threads, out rest) || !request.Query.ContainsKey("api-version")
            ? null
            : (request.Method, $"{rest.Value}".Split('/')) switch
            {
                ("GET", [""]) => new JsonObject { ["value"] = Listed(threads) },
                ("POST", [""]) => Added(threads, sent.Json.AsObject()),
                ("PATCH", ["", var id]) => threads[Number(id)]["status"] = sent["status"],
                ("PATCH", ["", var id, "comments", "1"]) => threads[Number(id)]["comments"]![0]!["content"] = sent[
                    "content"
                ],
                _ => null,
            };
    }
}
