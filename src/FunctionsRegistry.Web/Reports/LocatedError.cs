using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Web.Code;
using FunctionsRegistry.Web.Parts;

namespace FunctionsRegistry.Web.Reports;

/// <summary>The lines around a place in a service's SDL.</summary>
/// <param name="Service">Empty for a single graph.</param>
internal sealed record Excerpt(string Service, SourcePosition Position, ImmutableArray<CodeLine> Lines)
{
    private const int Context = 2;
    private const int Width = 160;

    public static Excerpt Of(string service, List<CodeLine> lines, SourcePosition position)
    {
        // A text that ends too early is faulted on the line after its last.
        var number = Math.Min(position.Line, lines.Count);
        var around = lines.Skip(number - 1 - Context).TakeWhile(line => line.Number <= number + Context);
        return new Excerpt(
            service,
            position,
            [.. around.Select(line => line.Number == number ? Marked(line, position.Column) : line)]
        );
    }

    /// <summary>A minified schema is one long line, so that is cut to the part around the column.</summary>
    private static CodeLine Marked(CodeLine line, int column)
    {
        var start = line.Text.Length > Width ? Math.Clamp(column - Width / 4, 0, line.Text.Length - 1) : 0;
        if (start > 0 && char.IsLowSurrogate(line.Text[start]))
            start--;
        return line with
        {
            Kind = LineKind.Faulty,
            Text = (start > 0 ? "…" : "") + Wording.Clip(line.Text[start..], Width),
        };
    }
}

/// <summary>An error or a warning, with the source that it is about.</summary>
internal sealed record LocatedError(ReportError Error, bool IsWarning, ImmutableArray<Excerpt> Excerpts)
{
    public const string PageParameter = "errors";

    private const int PerPage = 20;

    public static LocatedError Bare(ReportError error, bool isWarning) => new(error, isWarning, []);

    /// <param name="changed">
    /// The services that were sent. An error that is placed in another is shown in one of these too.
    /// </param>
    /// <param name="sourceOf">A service's SDL as it was sent. A single graph's has the empty name.</param>
    public static async Task<Slice<LocatedError>> PageAsync(
        Findings findings,
        int number,
        ImmutableArray<string> changed,
        Func<string, SdlText?> sourceOf
    )
    {
        var slice = Slice.Of<LocatedError>(
            [
                .. findings.Errors.Select(error => Bare(error, false)),
                .. findings.Warnings.Select(warning => Bare(warning, true)),
            ],
            number,
            PerPage
        );
        var sources = new Dictionary<string, Source>();
        foreach (var service in slice.Items.SelectMany(item => ServicesToShow(item.Error, changed)).Distinct())
            if (sourceOf(service) is { } text)
                sources[service] = new Source(await text.ReadAsync());

        return slice with
        {
            Items =
            [
                .. slice.Items.Select(item => item with { Excerpts = [.. ExcerptsOf(item.Error, changed, sources)] }),
            ],
        };
    }

    private static IEnumerable<string> ServicesToShow(ReportError error, ImmutableArray<string> changed) =>
        error switch
        {
            { Line: null } => [],
            { Services: [var first, ..] services } => services.Where(changed.Contains).Take(1).Union([first]),
            _ => [""],
        };

    private static IEnumerable<Excerpt> ExcerptsOf(
        ReportError error,
        ImmutableArray<string> changed,
        Dictionary<string, Source> sources
    ) =>
        from service in ServicesToShow(error, changed)
        where sources.ContainsKey(service)
        let position = service == (error.Services?[0] ?? "")
            ? new SourcePosition(error.Line ?? 0, error.Column ?? 1)
            : sources[service].PositionOf(error.Coordinate)
        where position.IsKnown
        select Excerpt.Of(service, sources[service].Lines, position);

    private sealed class Source(string sdl)
    {
        private ElementTable? table;

        public List<CodeLine> Lines { get; } = CodeLine.Split(sdl);

        /// <summary>Only asked when an error names several services, so the text is known to parse.</summary>
        public SourcePosition PositionOf(string? coordinate) =>
            coordinate is not null
            && (table ??= new ElementTable(StoredSchema.Read(sdl))).Find(coordinate) is not ElementTable.None and var id
                ? table[id].Position
                : default;
    }
}
