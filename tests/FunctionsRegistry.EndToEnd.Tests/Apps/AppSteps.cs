namespace FunctionsRegistry.EndToEnd.Tests.Apps;

internal static class AppSteps
{
    /// <param name="app">A name and a version, such as <c>web/1.0</c>.</param>
    public static Task<Answer> UploadAsync(
        this TestTarget target,
        string app,
        params IEnumerable<(string Hash, string Body)> documents
    ) =>
        target.SendAsync(
            "POST",
            $"/apps/{app}/documents",
            new { documents = documents.Select(document => new { document.Hash, document.Body }) }
        );

    /// <summary>Creates, fills and activates a deployment.</summary>
    public static async Task DeployAsync(
        this TestTarget target,
        string app,
        params IEnumerable<(string Hash, string Body)> documents
    )
    {
        await target.SendAsync("PUT", $"/apps/{app}").Expect(201);
        await target.UploadAsync(app, documents).Expect(200);
        await target.SendAsync("POST", $"/apps/{app}/activation").Expect(200);
    }
}
