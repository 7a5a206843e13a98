namespace FunctionsRegistry.Cli.Tests.Architecture;

public sealed class Tmp
{
    [Fact]
    public void Dump() =>
        File.WriteAllLines(
            "/tmp/scratch-suites/uses.tsv",
            Product
                .Uses.Where(u => u.To.StartsWith("FunctionsRegistry", StringComparison.Ordinal))
                .Select(u => $"{u.From}\t{u.To}\t{u.Evidence}")
        );
}
