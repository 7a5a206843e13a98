using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Versions;

internal static class VersionReference
{
    public const string Latest = VersionIds.Latest;

    public static string PathOf(TargetName target, string reference) =>
        reference == Latest
        || Guid.TryParseExact(reference, "D", out _)
        || (reference.Length > 0 && reference.All(char.IsAsciiDigit))
            ? $"{target.Path}/versions/{reference}"
            : throw Failure.Usage(
                $"{Names.Quote(reference)} is not a version. Give a number or an id from `fnreg history`, or `{Latest}`."
            );

    /// <summary>An id is taken as it is, so that a token needs no <c>read</c> for it.</summary>
    public static async Task<Guid> IdOfAsync(Invocation run, TargetName target, string reference) =>
        Guid.TryParse(reference, out var id)
            ? id
            : (await run.Registry.GetAsync(PathOf(target, reference))).As<VersionSummary>().Id;
}
