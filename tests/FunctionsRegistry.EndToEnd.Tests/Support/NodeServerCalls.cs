namespace FunctionsRegistry.EndToEnd.Tests.Support;

internal static class NodeServerCalls
{
    public static Task<Answer> PostAsync(this NodeServer server, object body, string path = "") =>
        new RegistryClient(server.Url, "").SendAsync("POST", path, body, token: "");
}
