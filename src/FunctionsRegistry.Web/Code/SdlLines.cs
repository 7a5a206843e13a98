using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Web.Code;

/// <summary>
/// The lines that a page shows of stored schemas. Each answer is worked out once, and large ones take turns with
/// publishes.
/// </summary>
internal sealed class SdlLines(DerivedCache cache, WorkBudget budget)
{
    /// <inheritdoc cref="SdlDiff.Of"/>
    public async Task<List<CodeLine>> DiffAsync(SdlText? before, SdlText? after) =>
        before?.Hash == after?.Hash ? [] : await cache.GetAsync($"diff {before?.Hash} {after?.Hash}", async () =>
            {
                var (old, current) = (
                    before is null ? null : await before.ReadAsync(),
                    after is null ? null : await after.ReadAsync()
                );
                using var reserved = await budget.ReserveAsync([old ?? "", current ?? ""]);
                return Sized(SdlDiff.Of(old, current));
            });

    /// <summary>All the lines of a schema, printed afresh.</summary>
    public Task<List<CodeLine>> WholeAsync(SdlText text) => cache.GetAsync($"whole {text.Hash}", async () =>
        {
            var sdl = await text.ReadAsync();
            using var reserved = await budget.ReserveAsync([sdl]);
            return Sized(CodeLine.Split(SchemaPrinter.Print(StoredSchema.Parse(sdl))));
        });

    private static (List<CodeLine>, long) Sized(List<CodeLine> lines) =>
        (lines, lines.Sum(line => 48L + 2 * line.Text.Length));
}
