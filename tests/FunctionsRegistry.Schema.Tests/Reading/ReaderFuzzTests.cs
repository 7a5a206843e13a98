using System.Text;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Reading;
using FunctionsRegistry.Schema.Syntax;
using Xunit.Abstractions;

namespace FunctionsRegistry.Schema.Tests.Reading;

/// <summary>
/// Damaged files get an error or a schema, never an exception; and a schema survives each way of writing it out.
/// </summary>
public class ReaderFuzzTests(ITestOutputHelper output)
{
    [Fact]
    public void No_damaged_schema_file_breaks_the_readers() => Fuzz(DamagedFiles.Sdl, byDefault: 2500);

    [Fact]
    public void No_damaged_introspection_result_breaks_the_readers() =>
        Fuzz(DamagedFiles.Introspection, byDefault: 500);

    private void Fuzz(Func<Random, byte[]> damage, int byDefault)
    {
        var (tried, accepted) = (0, 0);
        foreach (var seed in Effort.FuzzSeeds(byDefault))
        {
            var bytes = damage(new Random(seed));
            tried++;
            if (Record.Exception(() => accepted += Read(bytes) ? 1 : 0) is { } error)
                Assert.Fail($"Seed {seed}: {error}\n{Encoding.UTF8.GetString(bytes)}");
        }

        output.WriteLine($"{tried} files, {accepted} accepted");
        Assert.True(accepted > 0, "No file got as far as validation.");
    }

    private static bool Read(byte[] bytes)
    {
        var document = SchemaFile
            .Decode(bytes)
            .Then(text => SchemaFile.ToSdl(text))
            .Then(sdl => SchemaParser.Parse(sdl));
        if (document.Succeeded)
        {
            var printed = SchemaPrinter.Print(document.Value);
            Assert.Equal(printed, SchemaPrinter.Print(SchemaParser.Parse(printed).Succeeds()));
        }

        var built = document.Then(SchemaBuilder.Build);
        if (!built.Succeeded)
        {
            Assert.NotEmpty(built.Errors);
            return false;
        }

        Assert.Empty(
            SchemaDiff.Compare(built.Value, Schemas.Build(SchemaPrinter.Print(SchemaSorter.Sort(built.Value))))
        );
        var introspected = Schemas.Build(
            SchemaFile.ToSdl(Encoding.UTF8.GetString(IntrospectionWriter.ToJson(built.Value))).Succeeds()
        );
        Assert.All(SchemaDiff.Compare(built.Value, introspected), change =>
            Assert.StartsWith("DIRECTIVE_USAGE_", change.Type)
        );
        return true;
    }
}
