using System.Text;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Views;

namespace FunctionsRegistry.Contracts.Tests.Guard;

/// <summary>A guard with a scripted upstream. JSON goes in and comes out with single quotes.</summary>
internal sealed class GuardRig(string sdl, string definition)
{
    public RequestGuard Guard { get; } =
        new(ContractView.Load(ContractView.Of(Build(sdl, definition), Definition(definition)).Save()));

    /// <summary>What the upstream was last sent.</summary>
    public string? Forwarded { get; private set; }

    /// <returns>Null when the upstream's answer is not GraphQL.</returns>
    public string? Ask(string query, string variables = "{}", string upstream = "{'data':{}}")
    {
        Forwarded = null;
        var request = GraphQLRequest.FromJson(Bytes($"{{'query':'','variables':{variables}}}"), 100).Value!;
        var (admitted, refusal) = Guard.Admit(query.Replace('\'', '"'), request, GuardCaller.Anyone);
        if (admitted?.NeedsUpstream == true)
            Forwarded = Text(admitted.UpstreamBody());
        return
            (refusal ?? (admitted!.NeedsUpstream ? admitted.Complete(Bytes(upstream)) : admitted.CompleteLocally()))
                is { } response
            ? Text(response.Body)
            : null;
    }

    private static byte[] Bytes(string json) => Encoding.UTF8.GetBytes(json.Replace('\'', '"'));

    private static string Text(ReadOnlyMemory<byte> json) => Encoding.UTF8.GetString(json.Span).Replace('"', '\'');
}
