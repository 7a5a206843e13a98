using System.Net;
using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>Uses the console over plain HTTP, with a session's cookie and form key.</summary>
internal sealed partial record Visitor(RegistryClient Registry, string Cookie = "", string FormKey = "")
{
    public static async Task<Visitor> SignInAsync(RegistryClient registry, string? token = null)
    {
        var answer = await new Visitor(registry)
            .PostAsync("/ui/sign-in", "sign-in", ("token", token ?? registry.AdminToken))
            .Expect(303);
        var visitor = new Visitor(registry, answer.Headers["Set-Cookie"].Split(';')[0]);

        // Whoever is signed in gets a form for signing out, even on a page that does not exist.
        return visitor with
        {
            FormKey = KeyField().Match((await visitor.GetAsync("/ui/nowhere").Expect(404)).Text).Groups[1].Value,
        };
    }

    public Task<Answer> GetAsync(string path) => Registry.SendAsync("GET", path, null, "", ("Cookie", Cookie));

    /// <summary>What a page says, without its markup.</summary>
    public async Task<string> ReadAsync(string path) => (await GetAsync(path).Expect(200)).Words();

    public Task<Answer> PostAsync(string path, string action, params (string Name, string Value)[] fields) =>
        PostAsync(path, action, fields, headers: []);

    public Task<Answer> PostAsync(
        string path,
        string action,
        (string Name, string Value)[] fields,
        (string, string)[] headers
    ) =>
        Registry.SendAsync(
            "POST",
            path,
            new FormUrlEncodedContent([
                new("do", action),
                new("formKey", FormKey),
                .. fields.Select(field => KeyValuePair.Create(field.Name, field.Value)),
            ]),
            "",
            [("Cookie", Cookie), .. headers]
        );

    [GeneratedRegex("name=\"formKey\" value=\"(\\w+)\"")]
    private static partial Regex KeyField();
}

internal static partial class ConsoleAnswers
{
    /// <summary>The address of the target's overview.</summary>
    public static string Pages(this TestTarget target) => $"/ui/graphs/{target.Graph}/targets/{target.Name}";

    public static string Words(this Answer page) =>
        SdlText.Compact(WebUtility.HtmlDecode(Tag().Replace(Block().Replace(page.Text, " "), "")));

    public static async Task ExpectSignIn(this Task<Answer> answer) =>
        Assert.StartsWith("/ui/sign-in", (await answer.Expect(303)).Headers["Location"]);

    [GeneratedRegex("</?(div|p|li|dt|dd|td|h1|h2|ins|del)\\b[^>]*>")]
    private static partial Regex Block();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
