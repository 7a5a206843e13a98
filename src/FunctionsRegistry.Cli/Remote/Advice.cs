using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Pipeline.Reading;

namespace FunctionsRegistry.Cli.Remote;

/// <summary>The registry advises in terms of its REST API. This says the same in commands and options.</summary>
internal static class Advice
{
    public static bool IsMissingOption(string code) => code is Submission.MissingService or Submission.MissingUrl;

    public static string ForCommandLine(string code, string detail) =>
        code switch
        {
            Submission.MissingService => $"{Cause(detail)} Say which service this schema belongs to: `--service NAME`.",
            Submission.MissingUrl => $"{Cause(detail)} Say where gateways reach it: `--url URL`.",
            _ => CommandAdvice.Reword(code, detail),
        };

    /// <summary>A refusal's first sentence.</summary>
    public static string Cause(string detail) =>
        detail.IndexOf(". ", StringComparison.Ordinal) is >= 0 and var end ? detail[..(end + 1)] : detail;
}
