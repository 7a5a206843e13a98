using System.Text.RegularExpressions;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <summary>
/// Keeps a service's SDL under a name that never comes to mean anything else, to be published later to any target of
/// its graph.
/// </summary>
internal sealed partial class RevisionWorkflow(
    RevisionStore revisions,
    SubmissionReader submissions,
    TimeProvider clock
)
{
    public async Task<Saved<Revision>> PushAsync(TargetAccess access, string? service, string name, string schema)
    {
        service = Authorise(access, service);
        name = Checked(name);
        var submission = await submissions.ReadAsync(access, [new ServiceInput(service, schema)]);
        if (submission.SyntaxErrors is [var error, ..])
            throw Refusal.BadRequest(error);

        var pushed = submission.Services[0];
        var revision = new Revision(service, name, pushed.Record.Sdl, clock.GetUtcNow(), pushed.Sdl)
        {
            IsIntrospected = pushed.Record.FromIntrospection,
        };
        var stored = await revisions.AddAsync(access.Graph, revision);
        return stored?.Sha256 == revision.Sha256
            ? new(stored, IsNew: stored == revision)
            : throw Refusal.Conflict(
                "REVISION_EXISTS",
                $"The revision `{name}` already holds another schema, and a revision never changes. Push this one under a new name."
            );
    }

    /// <summary>
    /// The input with a revision's schema in place of its own, for a caller who is about to publish it.
    /// </summary>
    public async Task<ServiceInput> FillAsync(TargetAccess access, ServiceInput input, string name)
    {
        var service = Authorise(access, input.Name);
        var revision = await revisions.FindAsync(access.Graph, service, Checked(name))
            ?? throw Refusal.NotFound(
                "REVISION_NOT_FOUND",
                $"The revision `{name}`{(service is null ? "" : $" of `{service}`")} has not been pushed to this graph. Check its name, or push it first."
            );
        return input with { Schema = revision.Sdl, WasIntrospected = revision.IsIntrospected };
    }

    /// <returns>The service's name as it is stored.</returns>
    private static string? Authorise(TargetAccess access, string? service)
    {
        access.Caller.Require(Permission.Publish);
        return access.Graph.Kind == GraphKind.Single ? null : Submission.ServiceName(access, service);
    }

    private static string Checked(string name) =>
        NamePattern().IsMatch(name)
            ? name
            : throw Refusal.BadRequest(
                "INVALID_NAME",
                $"{Names.Quote(name)} cannot be the name of a revision. Use 1 to 64 letters, digits, `.`, `-` or `_`."
            );

    [GeneratedRegex(@"\A[a-zA-Z0-9._-]{1,64}\z")]
    private static partial Regex NamePattern();
}
