using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// The services of a draft that came as introspection, which has none of the tags and other marks of its source.
/// Nothing can tell which of their elements were meant to be hidden, so none starts to be served where marks hide.
/// </summary>
internal sealed class LostMarks
{
    private static readonly LostMarks None = new([], [], []);

    private readonly ImmutableArray<string> unserved;
    private readonly ImmutableArray<string> served;
    private readonly ImmutableArray<string> hadInaccessible;

    private LostMarks(
        ImmutableArray<string> unserved,
        ImmutableArray<string> served,
        ImmutableArray<string> hadInaccessible
    ) => (this.unserved, this.served, this.hadInaccessible) = (unserved, served, hadInaccessible);

    public Findings InGraph =>
        hadInaccessible.IsEmpty
            ? Findings.None
            : Error(
                hadInaccessible,
                new ReportError(FilterEffect.RevealedCode, "This replaces SDL that hides with `@inaccessible`.")
            );

    /// <summary>
    /// It is measured against what is served, and not the newest version, which may be holding such a service back.
    /// </summary>
    public static async Task<LostMarks> FindAsync(Draft draft, Baseline baseline)
    {
        var introspected = draft.Services.Values.Where(service => service.Record.FromIntrospection).ToList();
        if (introspected.Count == 0)
            return None;

        var earlier = (await baseline.LoadServedAsync()).Services;
        var isServed = introspected.ToLookup(
            service => earlier.GetValueOrDefault(service.Name)?.Record.Fingerprint == service.Record.Fingerprint,
            service => service.Name
        );
        return new LostMarks(
            [.. isServed[false]],
            [.. isServed[true]],
            [
                .. isServed[false]
                    .Where(name =>
                        baseline.HasInaccessible
                        && earlier.GetValueOrDefault(name) is { } service
                        && NamesInaccessible(service.Sdl)
                    ),
            ]
        );
    }

    /// <summary>
    /// Taking a tag off is how a field is released, so that only warns. Introspection takes every tag off without
    /// anyone meaning to.
    /// </summary>
    /// <param name="revealed">What the contract has hidden until now and would show.</param>
    public Findings InContract(Contract contract, ReportError? revealed)
    {
        var atRisk = contract.Definition.ReadsMarks()
            ? new ReportError(FilterEffect.RevealedCode, "This contract goes by marks, and cannot tell what has one.")
            {
                Contract = contract.Name,
            }
            : null;
        if (!unserved.IsEmpty && (revealed ?? atRisk) is { } sign)
            return Error(unserved, sign);

        ReportError?[] warnings = [revealed, served.IsEmpty || atRisk is null ? null : Explain(served, atRisk)];
        return Findings.None with { Warnings = [.. warnings.OfType<ReportError>()] };
    }

    /// <summary>A service that imports it under another name still names it in its <c>@link</c>.</summary>
    private static bool NamesInaccessible(string sdl) => sdl.Contains("inaccessible", StringComparison.Ordinal);

    private static Findings Error(ImmutableArray<string> services, ReportError sign) =>
        Findings.None.Plus(Explain(services, sign));

    private static ReportError Explain(ImmutableArray<string> services, ReportError sign) =>
        sign with
        {
            Message =
                $"{sign.Message} The schema was sent as introspection, which loses tags and other marks. Send its SDL instead or, if it has none to lose, say so with --allow-introspection in `fnreg`, or with `introspected: false`.",
            Services = [.. services.Where(name => name.Length > 0)],
        };
}
