using System.Net;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>Hive's answer of two fields, of which one is null.</summary>
internal sealed record Outcome(object? Ok, HiveError? Error = null)
{
    public static Task<object?> OfAsync(Func<Task<object>> work) =>
        Refusals.AnswerAsync(
            async () => new Outcome(await work()),
            refusal => new Outcome(null, new HiveError(refusal.Message))
        );
}

internal sealed record HiveError(string Message, object? Details = null, object? ProtectionDetails = null);

internal static class Refusals
{
    public const string GitHub =
        "This registry has no GitHub app, so leave out `--github`. To show checks on pull requests, use its GitHub Actions workflow or Azure Pipelines template: see infra/ci/ and docs/guides/ci.md.";

    /// <summary>
    /// Hive reports what is wrong with the input in a mutation's result. A lack of permission and an outage stay
    /// errors.
    /// </summary>
    public static async Task<object?> AnswerAsync(Func<Task<object>> work, Func<Refusal, object> refused)
    {
        try
        {
            return await work();
        }
        catch (Refusal refusal)
            when (refusal.Status is not HttpStatusCode.Forbidden and < HttpStatusCode.InternalServerError)
        {
            return refused(refusal);
        }
    }
}
